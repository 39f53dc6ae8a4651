#pragma once

#include "machine/native/workbench.h"

// Operators on numbers. Each uses up its operands, works out the range of its result, and leaves checking that range to
// its caller.

namespace c488::native {

Operand add(Workbench& bench, const Operand& left, const Operand& right);
Operand subtract(Workbench& bench, const Operand& left, const Operand& right);
Operand multiply(Workbench& bench, Operand left, Operand right);
/// Bails on a divisor of 0.
Operand divide(Workbench& bench, const Operand& left, const Operand& right, Processor::Wanted wanted);
/// Bails unless both are 0 or 1.
Operand either(Workbench& bench, const Operand& left, const Operand& right);

/// Two numbers that are about to be compared.
struct Condition {
  Relation relation;
  Operand left;
  Operand right;

  Condition negated() const;
  /// The answer, if the ranges settle it.
  std::optional<bool> outcome() const;
  Comparison prepare(Workbench& bench) const;
  /// Takes it as true. False if it cannot be.
  bool assume(Workbench& bench) const;
};

Relation opposite(Relation relation);
/// 1 or 0.
Operand truthOf(Workbench& bench, const Condition& condition);

}  // namespace c488::native
