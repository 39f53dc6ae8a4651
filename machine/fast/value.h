#pragma once

#include "machine/subscript_check.h"

namespace c488::fast {

/// The positions that a block touches, to be checked once against both ends of the stack.
struct Room {
  Word low;
  Word high;
};

/// A word that the instructions have pushed, kept as a formula until something uses it. After `ADDR 1 3; LOAD; PUSH 1;
/// ADD` nothing has been computed, and the top of the stack is Calculated(Loaded(RecordAddress 1 3), Add, Constant 1).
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

  // `PendingStack::make` works these out.
  /// How deep a walk over the formula recurses.
  int height = 1;
  /// The most results that are held at once while it is computed from left to right. For `((a - b) - c) - d` that is
  /// 2. For `a - (b - (c - d))` it is 4, since a, b and c all wait for d.
  int registersNeeded = 0;

  bool is(Kind wanted) const { return kind == wanted; }
  bool is(Opcode wanted) const { return kind == Kind::Calculated && opcode == wanted; }
  bool isConstant(Word wanted) const { return kind == Kind::Constant && number == wanted; }
  bool isSameAs(const Value& other) const {
    const auto same = [](const Value* one, const Value* another) {
      return one == another || (one != nullptr && another != nullptr && one->isSameAs(*another));
    };
    return kind == other.kind && number == other.number && level == other.level && opcode == other.opcode &&
           bounds == other.bounds && same(left, other.left) && same(right, other.right);
  }
  bool mayFault() const { return left != nullptr; }
  /// Once it has been computed. A constant can be a part of an instruction.
  int registersHeld() const { return kind == Kind::Constant ? 0 : 1; }
};

}  // namespace c488::fast
