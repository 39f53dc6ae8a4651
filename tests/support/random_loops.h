#pragma once

#include "driver/testing/programs/random_source.h"
#include "machine/image.h"

namespace c488::testing {

/// Routines with loops, which are called again and again while the display, the variables and the stack's depth change.
/// So code that was compiled in one state is entered in another. They have arms that never run, or only on a later
/// call, lopsided expressions, and several names for one word. They seldom fault.
Image randomLoops(RandomSource& random);

}  // namespace c488::testing
