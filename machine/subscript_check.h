#pragma once

#include <array>
#include <span>

#include "machine/opcode.h"

namespace c488 {

struct Bounds {
  Word low;
  Word high;

  constexpr std::int64_t count() const { return std::int64_t{high} - low + 1; }
  bool operator==(const Bounds&) const = default;
};

/// Faults on every 488 machine, the course's included, and leaves the stack beneath it untouched.
inline constexpr std::array<Instruction, 2> trapCode{{{Opcode::Push, -1}, {Opcode::Load}}};

/// The instructions that turn the subscript on top of the stack into its distance from the lower bound, or trap.
/// The compiler emits them and the fast engine recognises them, both from this one definition.
class SubscriptCheck {
 public:
  /// Distances from the first word to the trap's faulting instruction and to the operands that hold the bounds.
  static constexpr Word faultOffset = 9;
  static constexpr Word lowOffset = 2;
  static constexpr Word aboveHighOffset = 12;
  /// How far the stack grows above the subscript.
  static constexpr Word scratchWords = 2;

  constexpr SubscriptCheck(Address start, Bounds bounds, WordSize word) {
    const Address trap = start + faultOffset - trapCode[0].length();
    const Address afterTrap = start + faultOffset + trapCode[1].length();
    branchUnlessBelow(bounds.low, afterTrap);
    for (const Instruction& instruction : trapCode) add(instruction);
    // No integer is above the greatest one.
    if (bounds.high < maxInteger(word)) branchUnlessBelow(bounds.high + 1, trap);
    add({Opcode::Push, bounds.low});
    add({Opcode::Sub});
  }

  constexpr std::span<const Instruction> instructions() const { return {code_.data(), size_}; }
  constexpr Word stepsWhenInBounds() const { return static_cast<Word>(size_ - trapCode.size()); }

 private:
  constexpr void add(Instruction instruction) { code_[size_++] = instruction; }

  constexpr void branchUnlessBelow(Word limit, Address target) {
    add({Opcode::Dup});
    add({Opcode::Push, limit});
    add({Opcode::Lt});
    add({Opcode::Push, target});
    add({Opcode::Bf});
  }

  std::array<Instruction, 14> code_{};
  std::size_t size_ = 0;
};

}  // namespace c488
