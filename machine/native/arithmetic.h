#pragma once

#include "machine/native/path_state.h"

// Native code for the operators on numbers. Each uses up its operands, works out the range of its result, and leaves
// checking that range to its caller. tier.h defines bail.

namespace c488::native {

Operand add(PathState& path, const Operand& left, const Operand& right);
Operand subtract(PathState& path, const Operand& left, const Operand& right);
Operand multiply(PathState& path, Operand left, Operand right);
/// Bails on a divisor of 0.
Operand divide(PathState& path, const Operand& left, const Operand& right, Processor::Wanted wanted);
/// Bails unless both are 0 or 1.
Operand either(PathState& path, const Operand& left, const Operand& right);

/// Two numbers that are about to be compared.
struct Condition {
  Relation relation;
  Operand left;
  Operand right;

  Condition negated() const;
  /// The answer, if the ranges settle it.
  std::optional<bool> outcome() const;
  Comparison prepare(PathState& path) const;
  /// Takes it as true. False if it cannot be.
  bool assume(PathState& path) const;
};

Relation opposite(Relation relation);
/// 1 or 0.
Operand truthOf(PathState& path, const Condition& condition);

}  // namespace c488::native
