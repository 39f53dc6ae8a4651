#include "codegen/oz/linker.h"

#include <unordered_map>

namespace c488::oz {
namespace {

/// Gives each added constant's operand in the whole.
std::vector<Operand> linkConstants(Code& code, const Code& added) {
  std::unordered_map<std::string, Operand> library;
  for (std::size_t index = 0; index < code.constants.size(); ++index) {
    if (const auto* variable = std::get_if<constant::LibraryVariable>(&code.constants[index]))
      library[variable->name] = ~static_cast<Operand>(index);
  }
  const auto renumber = [&](Value& value) {
    if (value.isAtom()) value = code.atoms.intern(added.atoms.spelling(value));
  };
  std::vector<Operand> operands;
  for (Constant constant : added.constants) {
    const auto* variable = std::get_if<constant::LibraryVariable>(&constant);
    if (variable != nullptr && library.contains(variable->name)) {
      operands.push_back(library[variable->name]);
      continue;
    }
    if (auto* value = std::get_if<Value>(&constant)) renumber(*value);
    if (auto* shape = std::get_if<constant::Shape>(&constant)) {
      renumber(shape->label);
      std::ranges::for_each(shape->features, renumber);
    }
    operands.push_back(~static_cast<Operand>(code.constants.size()));
    code.constants.push_back(std::move(constant));
  }
  return operands;
}

}  // namespace

void link(Program& program, const Program& added) {
  Code& code = program.code;
  const auto firstInstruction = static_cast<std::int32_t>(code.instructions.size());
  const auto firstProcedure = static_cast<std::int32_t>(code.procedures.size());
  const auto firstList = static_cast<std::int32_t>(code.lists.size());
  const auto firstIdentifier = static_cast<std::int32_t>(program.identifiers.size());
  const std::vector<Operand> constants = linkConstants(code, added.code);
  const auto moved = [&](Operand operand) { return operand < 0 ? constants[~operand] : operand; };

  for (Instruction instruction : added.code.instructions) {
    for (Operand* operand : {&instruction.a, &instruction.b, &instruction.c}) *operand = moved(*operand);
    instruction.list += firstList;
    if (instruction.opcode == Opcode::Procedure) instruction.b += firstProcedure;
    if (instruction.opcode == Opcode::NewVariable && instruction.b != 0) instruction.b += firstIdentifier;
    code.instructions.push_back(instruction);
  }
  std::ranges::transform(added.code.lists, std::back_inserter(code.lists), moved);
  for (std::size_t index = 0; index < added.procedures.size(); ++index) {
    code.procedures.emplace_back(added.code.procedures[index]).entry += firstInstruction;
    program.procedures.emplace_back(added.procedures[index]).end += firstInstruction;
  }
  program.spans.insert(program.spans.end(), added.spans.begin(), added.spans.end());
  program.identifiers.insert(program.identifiers.end(), added.identifiers.begin(), added.identifiers.end());
  program.texts.push_back({firstInstruction, added.texts.front().source});
  code.library = ProcedureId{static_cast<std::int32_t>(added.code.library) + firstProcedure};
  code.main = ProcedureId{static_cast<std::int32_t>(added.code.main) + firstProcedure};
}

}  // namespace c488::oz
