#include "driver/oz/environment.h"

#include <cctype>

namespace c488::oz {

std::vector<Entry> Environments::at(std::int32_t instruction, const Value* fp) const {
  const std::size_t procedure = program_.procedureAt(instruction);
  const ProcedureCode& code = program_.code.procedures[procedure];
  const std::vector<SlotInfo>& slots = program_.procedures[procedure].slots;
  const SourceOffset here = program_.spans[instruction].begin;
  std::vector<Entry> entries;
  const auto add = [&](Operand slot, bool inScope) {
    const std::string& identifier = slots[slot].identifier;
    const bool hidden =
        std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.identifier == identifier; });
    if (inScope && !identifier.empty() && fp[slot] && !hidden) entries.push_back({identifier, fp[slot]});
  };
  const bool isMain = program_.procedures[procedure].kind == ProcedureKind::Main;
  for (Operand slot = code.frameSize; slot-- > code.arity + code.captures;) {
    add(slot, isMain || (here >= slots[slot].scope.begin && here < slots[slot].scope.end));
  }
  for (Operand slot = code.arity; slot-- > 0;) add(slot, true);
  for (Operand slot = code.arity; slot < code.arity + code.captures; ++slot) add(slot, true);
  return entries;
}

std::vector<Entry> Environments::contextualEnvironment(Value procedure) const {
  const ProcedureCode& code = machine_.codeOf(procedure);
  std::vector<Entry> entries;
  entries.reserve(code.captures);
  for (std::int32_t index = 0; index < code.captures; ++index) {
    entries.push_back({program_.procedures[procedure->slot(0).asSmall()].slots[code.arity + index].identifier,
                       procedure->captures()[index]});
  }
  return entries;
}

std::string Environments::variableName(Value value) const {
  while (is(value, Kind::Bound) && value->identifier() == 0) value = value->content();
  if (!value.isObject() || !value->isVariable()) return {};
  if (value->identifier() == 0) return value->serial() == 0 ? "_" : format("_{}", value->serial());
  std::string name = program_.identifiers[value->identifier() - 1];
  name.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(name.front())));
  return value->serial() > 1 ? format("{}_{}", name, value->serial()) : name;
}

std::string Environments::valueText(Value value) const {
  constexpr std::size_t longest = 48;
  Printer printer = machine_.printer;
  printer.nameOfUnbound = [this](Value variable) { return variableName(variable); };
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

}  // namespace c488::oz
