#pragma once

#include <string>

#include "machine/image.h"
#include "machine/run_limits.h"

namespace c488::testing {

struct Comparison {
  /// Empty if the engines agree.
  std::string difference;
  StepCount steps = 0;
};

/// Runs an image on both engines, and compares everything that a program or a user could see.
Comparison compareEngines(const Image& image, StepCount maxSteps);

}  // namespace c488::testing
