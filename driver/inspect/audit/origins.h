#pragma once

#include "machine/machine.h"

// Follows where each word of memory came from, so that the audit can tell an address from a number.

namespace c488 {

/// Where a word came from.
enum class Origin : std::uint8_t {
  Unknown,
  /// The result of a LOAD or an operator, still where it was pushed.
  Result,
  Constant,
  /// A constant that a STORE has put in its place.
  StoredConstant,
  /// What a display entry held, with no offset.
  DisplayEntry,
  /// Any other address that comes from PUSHMT or from the display.
  StackAddress,
  /// An address worked out from a display entry that was empty.
  EmptyDisplay,
};

constexpr bool isAddress(Origin origin) { return origin == Origin::DisplayEntry || origin == Origin::StackAddress; }
constexpr bool isConstant(Origin origin) { return origin == Origin::Constant || origin == Origin::StoredConstant; }

/// A shadow of the machine's memory, with the origin of each word.
class Origins {
 public:
  explicit Origins(const Machine& machine) : machine_(machine), origins_(machine.shape.memory) {}

  Origin at(Address address) const { return origins_[address]; }
  /// Of the stack word `below` the top.
  Origin top(Word below = 0) const { return at(machine_.registers.msp - 1 - below); }

  /// An instruction has just run. `mspBefore` is where it found the top, and `address` is what a LOAD or STORE used.
  void follow(const Instruction& instruction, Address mspBefore, Address address);

 private:
  const Machine& machine_;
  ZeroedArray<Origin> origins_;
};

}  // namespace c488
