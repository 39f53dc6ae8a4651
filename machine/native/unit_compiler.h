#pragma once

#include "machine/native/jit_state.h"

// Compiles a unit, the native code with one way in that unit.h describes: from where the machine stands, or for a
// routine. One that cannot be compiled, for whatever reason, is noted in the `Report` and harms no other.

namespace c488::native {

/// Native code for the machine as it stood: at one address, with one `msp`, and with these display entries.
struct FixedUnit {
  const void* code;
  Address msp;
  std::vector<std::pair<Level, Word>> display;
};

/// `code` is null if it fails.
FixedUnit compileFromHere(JitState& jit);
/// `stackTop` is `msp` at one of its calls. False if it fails.
bool compileRoutine(JitState& jit, Routine& routine, Address stackTop);

}  // namespace c488::native
