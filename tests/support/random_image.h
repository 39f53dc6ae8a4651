#pragma once

#include "machine/image.h"
#include "tests/support/harness.h"

namespace c488::testing {

/// Code that mostly keeps the stack in order, so that it runs for a while, but that also jumps into operands, stores
/// into itself, and reads and writes the words that it has just pushed.
Image randomImage(RandomSource& random);

/// Changes a few words.
void mutate(Image& image, RandomSource& random);

}  // namespace c488::testing
