#pragma once

#include "machine/native/native_stack.h"

// `if a < least then least := a` goes either way at random, and a branch that is guessed wrong costs as much as fifty
// instructions. So the assignment is always worked out, and a conditional move keeps it or not.

namespace c488::native {

/// One assignment to a variable, which a branch skips.
struct Choice {
  const Value* variable;
  const Value* value;
  Word steps;
};

/// The code from `start` to `end`, if it is worth doing whatever `tested` comes to.
std::optional<Choice> matchChoice(fast::CodeCache& cache, NativeStack& stack, const Value& tested, Address start,
                                  Address end);

/// False, with nothing done, if the variable is no slot.
bool choose(Workbench& bench, NativeStack& stack, const Value& tested, const Choice& choice);

}  // namespace c488::native
