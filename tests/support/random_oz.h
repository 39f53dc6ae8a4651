#pragma once

#include "tests/support/harness.h"

namespace c488::testing {

/// An Oz program that compiles. Any kind of phrase may stand in any position, so it may also fail, wait for ever, or
/// never end.
std::string randomOzProgram(RandomSource& random);

struct OzComparison {
  /// Empty if the runs agree.
  std::string difference;
  std::string output;
  std::size_t faults = 0;
};

/// Runs a program as usual, with a collection after every instruction, and watched. None may change what it does.
OzComparison compareOzRuns(const std::string& text, StepCount maxSteps);

}  // namespace c488::testing
