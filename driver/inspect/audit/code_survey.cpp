#include "driver/inspect/audit/code_survey.h"

#include <algorithm>

#include "codegen/emitter.h"

namespace c488 {
namespace {

/// In instructions: well above any entry or exit code of our four conventions, and it bounds the search.
constexpr int longestLinkage = 24;

bool isAmong(Opcode opcode, std::initializer_list<Opcode> opcodes) {
  return std::find(opcodes.begin(), opcodes.end(), opcode) != opcodes.end();
}

bool onlyShuffles(Opcode opcode) {
  using enum Opcode;
  return isAmong(opcode, {Push, PushMt, Addr, Add, Sub, Swap, SetD, Dup});
}

}  // namespace

CodeSurvey::CodeSurvey(const MachineProgram& program, const Machine& machine) : program_(program), machine_(machine) {
  Address end = 0;
  for (const Segment& segment : program.image.segments)
    end = std::max(end, segment.start + static_cast<Address>(segment.words.size()));
  words_.resize(end);
  for (const Segment& segment : program.image.segments) {
    Instruction previous;
    for (Address offset = 0; offset < std::ssize(segment.words);) {
      Instruction instruction = decode(segment.words, offset).value_or(Instruction{});
      // Data that lies before the start may look like an instruction that swallows it.
      const Address address = segment.start + offset;
      if (address < program.image.pc && address + instruction.length() > program.image.pc) instruction = {};
      for (Word operand = 1; operand < instruction.length(); ++operand) words_[address + operand].isOperand = true;
      if (previous.opcode == Opcode::Push && isAmong(instruction.opcode, {Opcode::Br, Opcode::Bf}) &&
          holds(previous.first))
        words_[previous.first].isJumpedTo = true;
      previous = instruction;
      offset += instruction.length();
    }
  }
}

Address CodeSurvey::endOfPrologue(Address entry) const {
  Address end = entry;
  for (int count = 0; count < longestLinkage; ++count) {
    const Instruction instruction = decode(machine_.memory, entry).value_or(Instruction{});
    if (!onlyShuffles(instruction.opcode) && instruction.opcode != Opcode::DupN) break;
    entry += instruction.length();
    if (isAmong(instruction.opcode, {Opcode::SetD, Opcode::DupN})) end = entry;
    if (instruction.opcode == Opcode::DupN) break;
  }
  return end;
}

bool CodeSurvey::isEpilogue(Address address) const {
  Opcode previous = Opcode::Halt;
  for (int count = 0; count < longestLinkage; ++count) {
    const Instruction instruction = decode(machine_.memory, address).value_or(Instruction{});
    if (instruction.opcode == Opcode::Br) return previous != Opcode::Push;
    if (!onlyShuffles(instruction.opcode) && !isAmong(instruction.opcode, {Opcode::Pop, Opcode::PopN, Opcode::Load}))
      break;
    previous = instruction.opcode;
    address += instruction.length();
  }
  return false;
}

std::string CodeSurvey::routineName(Address entry) const {
  for (const RoutineInfo& routine : program_.map.routines) {
    if (routine.entry == entry) return std::string(routine.name);
  }
  for (const Annotation& label : program_.map.annotations) {
    if (label.address == entry && label.kind == Annotation::Kind::Label) return label.text;
  }
  return entry == program_.image.pc ? "main" : format("routine@{}", entry);
}

std::string CodeSurvey::around(Address address) const {
  constexpr int before = 4;
  constexpr int after = 2;
  Address at = address;
  for (int count = 0; count < before && at > 0;) count += isOperand(--at) ? 0 : 1;
  std::string text;
  for (int past = 0; past <= after && machine_.memory.contains(at) && (holds(at) || at <= address);
       past += at > address ? 1 : 0) {
    const auto instruction = decode(machine_.memory, at);
    const std::string spelt = format("{} {}", at, instruction ? spell(*instruction, machine_.shape.word) : "data");
    text += (text.empty() ? "" : "; ") + (at == address ? "[" + spelt + "]" : spelt);
    const Address next = at + instruction.value_or(Instruction{}).length();
    at = at < address ? std::min(next, address) : next;
  }
  return text;
}

}  // namespace c488
