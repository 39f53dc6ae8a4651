#pragma once

#include <cstdlib>
#include <string>

#include "machine/opcode.h"
#include "machine/text/format.h"

namespace c488 {

/// What an instruction does, in one sentence that names its operands. Words are named in the order that they are
/// popped.
inline std::string describeInstruction(const Instruction& instruction, WordSize size) {
  const auto [opcode, first, second] = instruction;
  switch (opcode) {
    case Opcode::Halt: return "Stops the machine.";
    case Opcode::Addr:
      return format("Pushes display[{}] {} {}, an address.", first, second < 0 ? '-' : '+',
                    std::abs(std::int64_t{second}));
    case Opcode::Load: return "Pops an address, and pushes the word at that address, which must not be UNDEFINED.";
    case Opcode::Store: return "Pops a value, then an address, and stores the value at that address.";
    case Opcode::Push: return first == undefinedWord(size) ? "Pushes UNDEFINED." : format("Pushes {}.", first);
    case Opcode::PushMt: return "Pushes the address of the first free stack word, which this push then fills.";
    case Opcode::SetD: return format("Pops a word, and sets display[{}] to it.", first);
    case Opcode::Pop: return "Pops a word, and discards it.";
    case Opcode::PopN: return "Pops a count n, then n more words.";
    case Opcode::Dup: return "Pushes a copy of the top word.";
    case Opcode::DupN: return "Pops a count n, then a value, and pushes n copies of the value.";
    case Opcode::Br: return "Pops an address, and jumps to it.";
    case Opcode::Bf: return "Pops an address, then a value, and jumps to the address if the value is 0 (false).";
    case Opcode::Neg: return "Pops x, and pushes -x.";
    case Opcode::Add: return "Pops y, then x, and pushes x + y.";
    case Opcode::Sub: return "Pops y, then x, and pushes x - y.";
    case Opcode::Mul: return "Pops y, then x, and pushes x * y.";
    case Opcode::Div: return "Pops y, then x, and pushes x / y, rounded toward zero.";
    case Opcode::Eq: return "Pops y, then x, and pushes 1 (true) if x = y, or else 0.";
    case Opcode::Lt: return "Pops y, then x, and pushes 1 (true) if x < y, or else 0.";
    case Opcode::Or: return "Pops two words that must each be 0 or 1, and pushes 1 (true) if either is 1, or else 0.";
    case Opcode::Swap: return "Exchanges the top two words.";
    case Opcode::ReadC: return "Reads one byte of the input, and pushes its character code.";
    case Opcode::PrintC: return "Pops a character code, and prints it as one byte.";
    case Opcode::ReadI: return "Reads an integer from the input, and pushes it.";
    case Opcode::PrintI: return "Pops an integer, and prints it in decimal.";
    case Opcode::TraceOn: return "Resumes the trace of instructions, if -Tx asked for one.";
    case Opcode::TraceOff: return "Pauses the trace of instructions, if -Tx asked for one.";
    case Opcode::ILimit: break;
  }
  if (first <= 0) return "Lifts any limit that an earlier ILIMIT set.";
  return format("Sets a limit of {}, past which the run faults.", counted(first, "more instruction"));
}

}  // namespace c488
