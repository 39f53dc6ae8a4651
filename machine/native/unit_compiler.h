#pragma once

#include "machine/native/library.h"

namespace c488::native {

/// Native code for the machine as it stood: at one address, with one `msp`, and with these display entries.
struct FixedUnit {
  const void* code;
  Address msp;
  std::vector<std::pair<Level, Word>> display;
};

/// `code` is null if there is no more room.
FixedUnit compileFromHere(Library& library);
/// `stackTop` is `msp` at one of its calls. False if there is no more room.
bool compileRoutine(Library& library, Routine& routine, Address stackTop);

}  // namespace c488::native
