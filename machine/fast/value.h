#pragma once

#include "machine/subscript_check.h"

namespace c488::fast {

/// A word that the instructions have pushed, described instead of computed, so that the op which uses it can take
/// its parts as operands.
struct Value {
  enum class Kind : std::uint8_t {
    Constant,       ///< `number`
    Stacked,        ///< the word that was at position `number` at the checkpoint
    StackAddress,   ///< the address of position `number`
    RecordAddress,  ///< display[`level`] + `number`
    Loaded,         ///< the word at `left`
    Calculated,     ///< `left` `opcode` `right`
    Index,          ///< how far `left` is above the lower of `bounds`, which it must be within
  };

  Kind kind;
  Word number = 0;
  Level level = 0;
  Opcode opcode = Opcode::Halt;
  const Value* left = nullptr;
  const Value* right = nullptr;
  Bounds bounds{};

  bool is(Kind wanted) const { return kind == wanted; }
  bool is(Opcode wanted) const { return kind == Kind::Calculated && opcode == wanted; }
  bool isConstant(Word wanted) const { return kind == Kind::Constant && number == wanted; }
  bool mayFault() const { return left != nullptr; }
};

}  // namespace c488::fast
