#include "codegen/oz/oz_listing.h"

#include "machine/oz/builtins.h"
#include "machine/oz/printer.h"

namespace c488::oz {
namespace {

struct ConstantSpeller {
  Printer printer;

  std::string operator()(Value immediate) const {
    return immediate == Value::name(OzName::NoException) ? "no-exception" : printer.leaf(immediate);
  }
  std::string operator()(double number) const { return floatText(number); }
  std::string operator()(const constant::BigInteger& integer) const { return excerpt(integer.digits); }
  std::string operator()(const constant::String& string) const { return format("\"{}\"", excerpt(string.bytes)); }
  std::string operator()(const constant::Builtin& builtin) const { return std::string(builtins()[builtin.index].name); }
  std::string operator()(const constant::LibraryVariable& variable) const { return variable.name; }
  std::string operator()(const constant::Shape& shape) const {
    std::string features;
    for (const Value feature : shape.features) features += (features.empty() ? "" : " ") + printer.leaf(feature) + ":";
    return features.empty() ? format("{}/{}", printer.leaf(shape.label), shape.width)
                            : format("{}({})", printer.leaf(shape.label), features);
  }
};

std::string slotName(const ProcedureInfo& procedure, Operand slot) {
  const std::string& identifier = procedure.slots[slot].identifier;
  return identifier.empty() ? format("t{}", slot) : identifier;
}

std::string heading(const Program& program, std::size_t index) {
  const ProcedureCode& code = program.code.procedures[index];
  const auto names = [&](Operand first, Operand count) {
    std::string text;
    for (Operand slot = first; slot < first + count; ++slot)
      text += (text.empty() ? "" : " ") + slotName(program.procedures[index], slot);
    return text;
  };
  return format("{}@{}: arguments ({}), contextual environment {{{}}}, {}", program.title(index), code.entry,
                names(0, code.arity), names(code.arity, code.captures), counted(code.frameSize, "slot"));
}

}  // namespace

std::int64_t instructionCount(const Program& program) {
  return std::count_if(program.code.instructions.begin(), program.code.instructions.end(),
                       [](const Instruction& each) { return !each.inLibrary; });
}

std::string spell(const Program& program, std::int32_t instruction) {
  const Code& code = program.code;
  const Instruction& spelt = code.instructions[instruction];
  const ProcedureInfo& procedure = program.procedures[program.procedureAt(instruction)];
  std::string inputs;
  std::string outputs;
  if (spelt.opcode == Opcode::Procedure)
    inputs = format(" {}@{}", program.title(spelt.b), code.procedures[spelt.b].entry);
  code.forEachOperand(spelt, [&](Role role, Operand operand) {
    (role == Role::In ? inputs : outputs) +=
        " " + (operand >= 0 ? slotName(procedure, operand)
                            : std::visit(ConstantSpeller{{code.atoms, code.procedures}}, code.constants[~operand]));
  });
  if (spelt.opcode == Opcode::MatchWidth) inputs += format(" {}", spelt.c);
  const OpcodeInfo& info = infoOf(spelt.opcode);
  std::string text = format("{}{}{}{}", info.mnemonic, inputs, outputs.empty() ? "" : " ->", outputs);
  if (info.hasTarget()) text += format("{} @{}", info.flow == Flow::Branch ? " else" : "", instruction + spelt.target);
  return text;
}

void writeListing(const Program& program, const SourceQuoter& sourceAt, Output& output) {
  output.line("% A listing of code for the Oz machine. It is for reading: the assembler takes only 488 code.");
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    if (program.procedures[index].inLibrary) continue;
    output.line("\n" + heading(program, index));
    std::string lastSource;
    for (std::int32_t at = program.code.procedures[index].entry; at < program.procedures[index].end; ++at) {
      const bool isGlue = program.code.instructions[at].opcode == Opcode::Return ||
                          program.code.instructions[at].opcode == Opcode::Jump;
      if (std::string source = sourceAt(program.spans[at].begin); source != lastSource && !isGlue) {
        lastSource = std::move(source);
        output.line("% " + lastSource);
      }
      output.line(format("{:7}  {}", at, spell(program, at)));
    }
  }
}

void dumpSymbols(const Program& program, Output& output) {
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    const ProcedureInfo& procedure = program.procedures[index];
    const ProcedureCode& code = program.code.procedures[index];
    if (procedure.inLibrary) continue;
    output.line(heading(program, index));
    for (Operand slot = 0; slot < code.frameSize; ++slot) {
      if (procedure.slots[slot].identifier.empty()) continue;
      output.line(format("  {:<16} {:<9} slot {}", procedure.slots[slot].identifier,
                         slot < code.arity                   ? "argument"
                         : slot < code.arity + code.captures ? "captured"
                                                             : "local",
                         slot));
    }
  }
}

}  // namespace c488::oz
