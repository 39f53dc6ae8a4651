#include "driver/inspect/audit/audit.h"

#include <algorithm>

#include "driver/run/call_chain.h"
#include "driver/run/fault_report.h"

namespace c488 {
namespace {

std::string_view usualCause(ErrorCode code) {
  switch (code) {
    case ErrorCode::AboveStack: return "the locals were not reserved, or an offset, a lower bound or a stride is wrong";
    case ErrorCode::UnsetDisplay:
      return "a variable is addressed at the wrong level, or a display entry was not set or restored";
    case ErrorCode::NotBoolean: return "arguments or operands are in the wrong order, or a boolean's LOAD is missing";
    case ErrorCode::PrintsAddress: return "a LOAD is missing, or a word of the record was taken for a variable";
    case ErrorCode::NegativeCount: return "the size of a record or an array is miscounted";
    case ErrorCode::RunsIntoCaller: return "there is no return at a procedure's end";
    case ErrorCode::UnusedValue: return "a STORE or a PRINTI is missing, or a call leaves its arguments behind";
    default: return "a branch was patched with the wrong address";
  }
}

}  // namespace

Audit::Audit(const MachineProgram& program, Machine& machine)
    : program_(program),
      machine_(machine),
      survey_(program, machine),
      origins_(machine),
      tracker_(machine, origins_, survey_) {}

std::vector<Diagnostic> Audit::warnings() const {
  std::vector<Diagnostic> all(findings_.size());
  std::transform(findings_.begin(), findings_.end(), all.begin(),
                 [](const Finding& finding) { return finding.warning; });
  return all;
}

void Audit::addCalls(Diagnostic& diagnostic) const {
  addCallChain(diagnostic, calls().size(), [&](std::size_t index) {
    const InferredCall& call = calls()[calls().size() - 1 - index];
    return Note{format("in {}, called from address {}", survey_.routineName(call.entry), call.site),
                spanOfInstruction(program_.map, call.site)};
  });
}

// One bug shows at many addresses, and the first few tell all that there is to tell.
bool Audit::isNew(ErrorCode code, Address pc) const {
  constexpr int mostOfAKind = 10;
  int ofThisKind = 0;
  for (const Finding& finding : findings_) {
    if (finding.warning.code == nameOf(code) && (finding.warning.pc == pc || ++ofThisKind == mostOfAKind)) return false;
  }
  return true;
}

void Audit::report(ErrorCode code, Address pc, std::string message) {
  if (!isNew(code, pc)) return;
  Diagnostic warning{Severity::Warning, nameOf(code), spanOfInstruction(program_.map, pc), std::move(message), {}, pc};
  warning.note("the code here: " + survey_.around(pc));
  addCalls(warning);
  warning.note(format("usually {}", usualCause(code)));
  findings_.push_back({std::move(warning), machine_.registers.steps - (machine_.registers.pc == pc ? 0 : 1)});
}

void Audit::checkAccess(const Instruction& instruction) {
  const OpcodeInfo& info = infoOf(instruction.opcode);
  const Address pc = machine_.registers.pc;
  const Address address = machine_.top(info.pops - 1);
  const Address top = machine_.registers.msp - info.pops;
  if (origins_.top(info.pops - 1) == Origin::EmptyDisplay) {
    report(ErrorCode::UnsetDisplay, pc,
           format("{} at address {} goes through a display entry that is empty", info.mnemonic, pc));
  } else if (address >= top && address < machine_.mlp && isNew(ErrorCode::AboveStack, pc)) {
    report(ErrorCode::AboveStack, pc,
           format("{} at address {} uses word {}, but {}", info.mnemonic, pc, address,
                  top == machine_.bottom ? "the stack is empty" : format("the stack ends at {}", top - 1)));
  }
}

// Many right compilers leave their variables on the stack at the end, but not what they have computed.
void Audit::checkLeftovers() {
  for (Address address = machine_.bottom; address < machine_.registers.msp; ++address) {
    if (origins_.at(address) != Origin::Result) continue;
    return report(ErrorCode::UnusedValue, machine_.registers.pc,
                  format("the program computed {}, left it in word {}, and halts without having used it",
                         machine_.memory[address], address));
  }
}

void Audit::checkBefore(const Instruction& instruction) {
  const Address pc = machine_.registers.pc;
  const OpcodeInfo& info = infoOf(instruction.opcode);
  if (machine_.registers.msp - machine_.bottom < info.pops) return;
  switch (instruction.opcode) {
    case Opcode::Load:
    case Opcode::Store: return checkAccess(instruction);
    case Opcode::Bf:
      if (const Word truth = machine_.top(1); truth != 0 && truth != 1 && isNew(ErrorCode::NotBoolean, pc))
        report(ErrorCode::NotBoolean, pc, format("BF at address {} tests {}, which is neither 0 nor 1", pc, truth));
      return;
    case Opcode::PrintI:
      if (isAddress(origins_.top()) || origins_.top() == Origin::EmptyDisplay)
        report(ErrorCode::PrintsAddress, pc,
               format("PRINTI at address {} prints {}, which was made as a stack address", pc, machine_.top()));
      return;
    case Opcode::PopN:
    case Opcode::DupN:
      if (machine_.top() < 0)
        report(ErrorCode::NegativeCount, pc,
               format("{} at address {} is given the count {}", info.mnemonic, pc, machine_.top()));
      return;
    case Opcode::Halt:
      // Some compilers call the main program, and halt inside it.
      if (tracker_.isInsideRoutine() && calls().back().level != 0)
        report(ErrorCode::RunsIntoCaller, pc,
               format("{} has not returned, but runs into the HALT at address {}",
                      survey_.routineName(calls().back().entry), pc));
      if (calls().empty()) checkLeftovers();
      return;
    default: return;
  }
}

void Audit::checkAfter(const Instruction& instruction, Address pc) {
  const Address next = machine_.registers.pc;
  if (instruction.opcode != Opcode::Br && next == pc + instruction.length()) {
    if (tracker_.hasFallenIntoCaller(pc))
      report(ErrorCode::RunsIntoCaller, pc,
             format("{} runs on past address {}, into code that is not its own",
                    survey_.routineName(calls().back().entry), pc));
  } else if (next != pc && survey_.isOperand(next)) {
    report(ErrorCode::MidInstruction, pc,
           format("{} at address {} goes to {}, which is an operand", infoOf(instruction.opcode).mnemonic, pc, next));
  }
}

void Audit::step() {
  const Registers before = machine_.registers;
  const auto instruction = decode(machine_.memory, before.pc);
  if (!instruction || machine_.stepsLeft() <= 0) return machine_.step();
  checkBefore(*instruction);
  const Word pops = infoOf(instruction->opcode).pops;
  const Address address = pops > 0 && before.msp - pops >= machine_.bottom ? machine_.top(pops - 1) : 0;
  machine_.step();
  if (!machine_.running()) return;
  origins_.follow(*instruction, before.msp, address);
  tracker_.follow(*instruction, before.pc, address);
  checkAfter(*instruction, before.pc);
}

void Audit::runTo(StepCount steps) {
  while (machine_.running() && machine_.registers.steps < steps) step();
}

}  // namespace c488
