#pragma once

#include <cstdint>
#include <string>

#include "machine/text/format.h"

namespace c488 {

using StepCount = std::int64_t;
inline constexpr StepCount noStepLimit = INT64_MAX;

inline std::string stepLimitMessage(StepCount limit) {
  return format("the program is still running after {}; --max-steps sets this limit", counted(limit, "step"));
}

inline std::string timeoutMessage(double seconds) {
  return format("the program is still running after {:g} second{}; --timeout sets this limit", seconds,
                seconds == 1 ? "" : "s");
}

}  // namespace c488
