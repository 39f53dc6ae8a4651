#include "codegen/program_map.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {

std::int64_t Dimensions::words() const {
  // Each count is capped above any memory's size, so that the product cannot overflow.
  constexpr std::int64_t cap = std::int64_t{1} << 31U;
  std::int64_t product = 1;
  for (std::size_t index = 0; index < count; ++index)
    product *= std::clamp<std::int64_t>(bounds[index].count(), 1, cap);
  return product;
}

std::string Dimensions::describe() const {
  std::string text;
  for (const Bounds& each : std::span(bounds).first(count))
    text += format("{}{} .. {}", text.empty() ? "" : ", ", each.low, each.high);
  return count == 0 ? "a scalar" : format("an array [{}]", text);
}

std::string VariableInfo::nameOfWord(Word index) const {
  const auto& [rows, columns] = dimensions.bounds;
  if (dimensions.count == 0) return std::string(name);
  if (dimensions.count == 1) return format("{}[{}]", name, rows.low + index);
  return format("{}[{}, {}]", name, rows.low + index / columns.count(), columns.low + index % columns.count());
}

const LineMark* ProgramMap::lineAt(Address address) const {
  const auto after =
      std::partition_point(lines.begin(), lines.end(), [&](const LineMark& mark) { return mark.address <= address; });
  return after == lines.begin() ? nullptr : &*(after - 1);
}

const Site* ProgramMap::siteAt(Address address) const {
  const auto found =
      std::partition_point(sites.begin(), sites.end(), [&](const Site& site) { return site.address < address; });
  return found != sites.end() && found->address == address ? &*found : nullptr;
}

const Row* ProgramMap::rowAt(Address address) const {
  const auto found = std::partition_point(templateInstructions.begin(), templateInstructions.end(),
                                          [&](const TemplateInstruction& each) { return each.address < address; });
  return found != templateInstructions.end() && found->address == address ? found->row : nullptr;
}

bool ProgramMap::startsStatement(Address address) const {
  const LineMark* mark = lineAt(address);
  return mark != nullptr && mark->address == address && mark->startsStatement;
}

ScopeId ProgramMap::scopeAt(Address address) const {
  const auto after =
      std::partition_point(scopes.begin(), scopes.end(), [&](const ScopeInfo& each) { return each.begin <= address; });
  ScopeId scope = after == scopes.begin() ? ScopeId::None : scopes.idOf(*(after - 1));
  while (scope != ScopeId::None && scopes[scope].end <= address) scope = scopes[scope].parent;
  return scope;
}

}  // namespace c488
