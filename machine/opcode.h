#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "machine/word.h"

// The instruction set, in opcode order: name, mnemonic, operands, words popped, words pushed. POPN and DUPN also
// move as many words as their count says.
#define C488_OPCODES(X)         \
  X(Halt, "HALT", 0, 0, 0)      \
  X(Addr, "ADDR", 2, 0, 1)      \
  X(Load, "LOAD", 0, 1, 1)      \
  X(Store, "STORE", 0, 2, 0)    \
  X(Push, "PUSH", 1, 0, 1)      \
  X(PushMt, "PUSHMT", 0, 0, 1)  \
  X(SetD, "SETD", 1, 1, 0)      \
  X(Pop, "POP", 0, 1, 0)        \
  X(PopN, "POPN", 0, 1, 0)      \
  X(Dup, "DUP", 0, 1, 2)        \
  X(DupN, "DUPN", 0, 2, 0)      \
  X(Br, "BR", 0, 1, 0)          \
  X(Bf, "BF", 0, 2, 0)          \
  X(Neg, "NEG", 0, 1, 1)        \
  X(Add, "ADD", 0, 2, 1)        \
  X(Sub, "SUB", 0, 2, 1)        \
  X(Mul, "MUL", 0, 2, 1)        \
  X(Div, "DIV", 0, 2, 1)        \
  X(Eq, "EQ", 0, 2, 1)          \
  X(Lt, "LT", 0, 2, 1)          \
  X(Or, "OR", 0, 2, 1)          \
  X(Swap, "SWAP", 0, 2, 2)      \
  X(ReadC, "READC", 0, 0, 1)    \
  X(PrintC, "PRINTC", 0, 1, 0)  \
  X(ReadI, "READI", 0, 0, 1)    \
  X(PrintI, "PRINTI", 0, 1, 0)  \
  X(TraceOn, "TRON", 0, 0, 0)   \
  X(TraceOff, "TROFF", 0, 0, 0) \
  X(ILimit, "ILIMIT", 1, 0, 0)

namespace c488 {

enum class Opcode : std::uint8_t {
#define C488_ENUMERATOR(name, mnemonic, operands, pops, pushes) name,
  C488_OPCODES(C488_ENUMERATOR)
#undef C488_ENUMERATOR
};

struct OpcodeInfo {
  std::string_view mnemonic;
  Word operands;
  Word pops;
  Word pushes;

  constexpr Word length() const { return 1 + operands; }
};

inline constexpr std::array opcodeTable{
#define C488_ROW(name, mnemonic, operands, pops, pushes) OpcodeInfo{mnemonic, operands, pops, pushes},
    C488_OPCODES(C488_ROW)
#undef C488_ROW
};

constexpr Word wordOf(Opcode opcode) { return static_cast<Word>(opcode); }
constexpr const OpcodeInfo& infoOf(Opcode opcode) { return opcodeTable[static_cast<std::size_t>(opcode)]; }

constexpr std::optional<Opcode> opcodeOf(Word word) {
  if (word < 0 || word >= static_cast<Word>(opcodeTable.size())) return std::nullopt;
  return static_cast<Opcode>(word);
}

/// The mnemonic is in capitals.
constexpr std::optional<Opcode> opcodeNamed(std::string_view mnemonic) {
  for (std::size_t index = 0; index < opcodeTable.size(); ++index) {
    if (opcodeTable[index].mnemonic == mnemonic) return static_cast<Opcode>(index);
  }
  return std::nullopt;
}

struct Instruction {
  Opcode opcode = Opcode::Halt;
  Word first = 0;
  Word second = 0;

  constexpr Word length() const { return infoOf(opcode).length(); }
  bool operator==(const Instruction&) const = default;
};

/// The instruction at `address` of `words` (anything with `size()` and `[]`), if a whole one is there.
template <typename Words>
constexpr std::optional<Instruction> decode(const Words& words, Address address) {
  const auto size = static_cast<Address>(words.size());
  if (address < 0 || address >= size) return std::nullopt;
  const auto opcode = opcodeOf(words[address]);
  if (!opcode) return std::nullopt;
  const Word operands = infoOf(*opcode).operands;
  if (operands >= size - address) return std::nullopt;
  return Instruction{*opcode, operands > 0 ? words[address + 1] : 0, operands > 1 ? words[address + 2] : 0};
}

/// The exact result of ADD, SUB, MUL, DIV, EQ or LT, before any range check. DIV needs a divisor that is not 0.
constexpr std::int64_t compute(Opcode opcode, std::int64_t left, std::int64_t right) {
  switch (opcode) {
    case Opcode::Add: return left + right;
    case Opcode::Sub: return left - right;
    case Opcode::Mul: return left * right;
    case Opcode::Div: return left / right;
    case Opcode::Eq: return left == right ? 1 : 0;
    default: return left < right ? 1 : 0;
  }
}

}  // namespace c488
