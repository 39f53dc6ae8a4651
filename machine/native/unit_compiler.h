#pragma once

#include "machine/native/library.h"

namespace c488::native {

/// Native code for the machine as it stood: at one address, with one `msp`, and with these display entries.
struct FixedUnit {
  const void* code;
  Address msp;
  std::vector<std::pair<Level, Word>> display;
};

// A unit that cannot be compiled, for whatever reason, is noted in the library's report and harms no other.

/// `code` is null if it fails.
FixedUnit compileFromHere(Library& library);
/// `stackTop` is `msp` at one of its calls. False if it fails.
bool compileRoutine(Library& library, Routine& routine, Address stackTop);

}  // namespace c488::native
