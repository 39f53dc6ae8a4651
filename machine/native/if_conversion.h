#pragma once

#include "machine/native/symbolic_stack.h"

// If-conversion turns a branch into a conditional move. `if a < least then least := a` goes either way at random, and a
// branch that is guessed wrong costs as much as fifty instructions. So the assignment is always worked out, and the
// move keeps it or not. tier.h defines slot.

namespace c488::native {

/// One assignment to a variable, which a branch skips.
struct ConditionalAssignment {
  const Value* variable;
  const Value* value;
  Word steps;
};

/// The code from `start` to `end`, if it is worth doing whatever `tested` comes to.
std::optional<ConditionalAssignment> matchConditionalAssignment(fast::CodeCache& cache, SymbolicStack& stack,
                                                                const Value& tested, Address start, Address end);

/// False, with nothing done, if the variable is no slot.
bool convertToMove(PathState& path, SymbolicStack& stack, const Value& tested, const ConditionalAssignment& assignment);

}  // namespace c488::native
