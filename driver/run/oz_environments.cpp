#include "driver/run/oz_environments.h"

#include <cctype>
#include <unordered_set>

#include "machine/oz/records.h"

namespace c488::oz {

std::string nameOfVariable(std::string_view identifier, std::size_t count) {
  if (identifier.empty()) return format("_{}", count);
  std::string name(identifier);
  name.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(name.front())));
  return count > 1 ? format("{}_{}", name, count) : name;
}

std::vector<Entry> Environments::at(std::int32_t instruction, const Value* fp, std::size_t most) const {
  const std::size_t procedure = program_.procedureAt(instruction);
  const ProcedureCode& code = program_.code.procedures[procedure];
  const std::vector<SlotInfo>& slots = program_.procedures[procedure].slots;
  const SourceOffset here = program_.spans[instruction].begin;
  std::vector<Entry> entries;
  std::unordered_set<std::string_view> seen;
  const auto addFrom = [&](Operand slot, Operand end, bool inScope) {
    for (const Operand step = slot < end ? 1 : -1; slot != end && entries.size() < most; slot += step) {
      if (!fp[slot]) continue;
      const auto& [identifier, scope] = slots[slot];
      if (!identifier.empty() && (inScope || (here >= scope.begin && here < scope.end)) &&
          seen.insert(identifier).second)
        entries.push_back({identifier, fp[slot]});
    }
  };
  const Operand firstLocal = code.arity + code.captures;
  addFrom(code.frameSize - 1, firstLocal - 1, program_.procedures[procedure].kind == ProcedureKind::Main);
  addFrom(code.arity - 1, -1, true);
  addFrom(code.arity, firstLocal, true);
  return entries;
}

std::vector<Entry> Environments::contextualEnvironment(Value procedure, std::size_t most) const {
  const ProcedureCode& code = machine_.codeOf(procedure);
  std::vector<Entry> entries;
  for (std::int32_t index = 0; index < code.captures && entries.size() < most; ++index) {
    entries.push_back({program_.procedures[procedure->slot(0).asSmall()].slots[code.arity + index].identifier,
                       procedure->captures()[index]});
  }
  return entries;
}

std::string Environments::variableName(Value value) const {
  while (is(value, Kind::Bound) && value->identifier() == 0) value = value->content();
  if (!value.isObject() || !value->isVariable()) return {};
  if (value->identifier() == 0) return value->serial() == 0 ? "_" : nameOfVariable({}, value->serial());
  return nameOfVariable(program_.identifiers[value->identifier() - 1], value->serial());
}

LineOrigin Environments::originOf(std::int32_t instruction) const {
  if (program_.code.instructions[instruction].inLibrary) return {program_.sourceAt(0)->name(), 0};
  return program_.sourceAt(instruction)->originAt(program_.spans[instruction].begin);
}

std::string Environments::valueText(Value value) const {
  constexpr std::size_t longest = 48;
  Printer printer = machine_.printer;
  printer.nameOfUnbound = [this](Value variable) { return variableName(variable); };
  // An object's cells have no names of their own to be shown by.
  const bool isState = isStructure(resolved(value)) && labelOf(resolved(value)).isAtom() &&
                       machine_.atoms.spelling(labelOf(resolved(value))) == "attributes";
  if (isState) printer.contentOfCell = [this](Value content) { return machine_.printer.brief(content, longest); };
  return printer.brief(value, longest);
}

std::string Environments::target(Value value) const {
  std::string name = variableName(value);
  return name.empty() ? valueText(value) : name;
}

std::string Environments::describe(const std::vector<Entry>& entries) const {
  std::string text;
  for (const Entry& entry : entries)
    text += format("{}{}→{}", text.empty() ? "" : ", ", entry.identifier, target(entry.value));
  return "{" + text + "}";
}

std::string Environments::awaitedName(const Thread& thread) const {
  const Instruction& instruction = *thread.at.ip;
  const ProcedureInfo& procedure = program_.procedures[program_.procedureAt(machine_.numberOf(&instruction))];
  std::string_view name;
  program_.code.forEachOperand(instruction, [&](Role role, Operand operand) {
    const bool isIt = role == Role::In && operand >= 0 && resolved(thread.at.fp[operand]) == resolved(thread.awaited);
    if (isIt && name.empty() && !instruction.inLibrary) name = procedure.slots[operand].identifier;
  });
  if (name.empty() && thread.awaited->identifier() > 0) name = program_.identifiers[thread.awaited->identifier() - 1];
  return std::string(name);
}

std::optional<std::int32_t> Environments::placeOf(const Thread& thread) const {
  for (Activation frame = thread.at; frame.ip != nullptr; frame = frame.caller()) {
    if (!frame.ip->inLibrary) return machine_.numberOf(frame.ip) - (frame.fp == thread.at.fp ? 0 : 1);
    if (const Instruction* call = FrameHeader::of(frame.fp).lastCall) return machine_.numberOf(call);
  }
  return std::nullopt;
}

std::int32_t Environments::placeOfEvent(const Thread& thread, const Instruction& instruction) const {
  if (!instruction.inLibrary) return machine_.numberOf(&instruction);
  return thread.at.ip->inLibrary ? placeOf(thread).value_or(machine_.numberOf(&instruction))
                                 : machine_.numberOf(thread.at.ip);
}

}  // namespace c488::oz
