#include "driver/inspect/states/store_view.h"

#include <utility>

#include "driver/run/oz_environments.h"
#include "machine/oz/records.h"
#include "machine/oz/thrown.h"

namespace c488::oz {

StoreView::StoreView(const Program& program, Machine& machine, std::size_t ownProcedures)
    : program_(program), machine_(machine), ownProcedures_(ownProcedures) {
  for (const ProcedureInfo& procedure : std::span(program.procedures).first(ownProcedures)) {
    for (const SlotInfo& slot : procedure.slots) stems_.insert(nameOfVariable(slot.identifier, 1));
  }
}

// A collection moves a variable, so its number is kept in its own header.
std::optional<StoreId> StoreView::find(Value variable) const {
  if (!variable.isObject() || !variable->isVariable()) return std::nullopt;
  const std::size_t index = variable->serial();
  return index < values_.size() && values_[index] == variable ? std::optional(StoreId{index}) : std::nullopt;
}

StoreId StoreView::variableIn(Value& slot, std::string_view identifier) {
  if (!slot.isObject() || !slot->isVariable()) {
    const Value variable = machine_.heap.variable();
    variable->setKind(Kind::Bound);
    variable->content() = std::exchange(slot, variable);
  }
  if (const auto known = find(slot)) return *known;
  slot->setSerial(values_.size());
  values_.push_back(slot);
  std::string name;
  for (std::size_t& count = counts_[std::string(identifier)]; name.empty() || !names_.insert(name).second;)
    name = nameOfVariable(identifier, ++count);
  variables_.push_back({std::move(name)});
  return unsettled_.emplace_back(StoreId{values_.size() - 1});
}

std::string StoreView::textOf(Value value, bool& mayChange) {
  Printer printer = machine_.printer;
  printer.nameOfUnbound = [&](Value variable) {
    mayChange = true;
    return (*this)[variableIn(variable, {})].name;
  };
  printer.isAmbiguous = [&](const std::string& atom) { return names_.contains(atom) || stems_.contains(atom); };
  return printer.brief(value);
}

std::string StoreView::textOf(Value value) {
  bool mayChange = false;
  return textOf(value, mayChange);
}

std::optional<std::string> StoreView::recordOfVariables(Value value) const {
  if (!isStructure(value)) return std::nullopt;
  const bool isCons = is(value, Kind::Cons);
  const bool isInfix = isCons || isPair(value);
  std::string text;
  for (const auto& [feature, field] : fieldsOf(value)) {
    const auto variable = find(field);
    if (!variable) return std::nullopt;
    if (!text.empty()) text += isCons ? '|' : isInfix ? '#' : ' ';
    text += (isTuple(value) ? "" : machine_.printer.leaf(feature) + ":") + (*this)[*variable].name;
  }
  return isInfix ? text : format("{}({})", machine_.printer.leaf(labelOf(value)), text);
}

bool StoreView::read(StoreId id) {
  const auto index = static_cast<std::size_t>(id);
  const Value value = resolved(values_[index]);
  if (value == values_[index] && !isFailed(value)) return true;
  bool mayChange = false;
  std::string text = textOf(value, mayChange);
  if (std::optional<std::string> record = recordOfVariables(value)) {
    if (*record != text) variables_[index].whole = std::move(text);
    variables_[index].value = std::move(record);
    return false;
  }
  if (is(value, Kind::Cell)) {
    const auto same = std::ranges::find(
        cells_, value, [&](const Cell& cell) { return resolved(values_[static_cast<std::size_t>(cell.variable)]); });
    if (same != cells_.end()) {
      text = (*this)[same->variable].name;
    } else {
      cells_.push_back({id, {}});
    }
  }
  if (is(value, Kind::Procedure) && !isBuiltIn(value) &&
      static_cast<std::size_t>(value->slot(0).asSmall()) < ownProcedures_) {
    Environment captured;
    for (Entry entry : Environments(program_, machine_).contextualEnvironment(value))
      captured.push_back({entry.identifier, variableIn(entry.value, entry.identifier)});
    variables_[index].procedure = value->slot(0).asSmall();
    variables_[index].captured = std::move(captured);
  }
  variables_[index].value = std::move(text);
  return mayChange;
}

StoreView::Changes StoreView::refresh() {
  Changes changes;
  std::vector<StoreId> stillUnsettled;
  // NOLINTNEXTLINE(modernize-loop-convert): reading a value may bring more variables to light
  for (std::size_t index = 0; index < unsettled_.size(); ++index) {
    const StoreId id = unsettled_[index];
    const std::optional<std::string> before = (*this)[id].value;
    const bool wasAlias = before && names_.contains(*before);
    if (read(id)) stillUnsettled.push_back(id);
    const bool isNew = static_cast<std::size_t>(id) >= refreshed_;
    if (!isNew && (*this)[id].value == before) continue;
    changes.texts.push_back(id);
    if (isNew || !before || wasAlias) changes.variables.push_back(id);
  }
  unsettled_ = std::move(stillUnsettled);
  refreshed_ = variables_.size();

  for (std::size_t index = 0; index < cells_.size(); ++index) {
    const Value content = resolved(values_[static_cast<std::size_t>(cells_[index].variable)])->content();
    const auto named = find(content);
    std::string text = named ? (*this)[*named].name : textOf(content);
    if (std::exchange(cells_[index].content, text) != text) changes.cells.push_back(index);
  }
  return changes;
}

void StoreView::keepValues(const std::function<void(Value&)>& keep) { std::ranges::for_each(values_, keep); }

std::string StoreView::describe(const Environment& environment) const {
  std::string text;
  for (const auto& [identifier, variable] : environment)
    text += format("{}{}→{}", text.empty() ? "" : ", ", identifier, (*this)[variable].name);
  return "{" + text + "}";
}

}  // namespace c488::oz
