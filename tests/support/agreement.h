#pragma once

#include <string>

#include "machine/image.h"
#include "machine/run_limits.h"

namespace c488::testing {

#if defined(__x86_64__) && !defined(C488_NO_NATIVE) && __has_include(<xbyak/xbyak.h>)
inline constexpr bool hasNativeCode = true;
#else
inline constexpr bool hasNativeCode = false;
#endif

struct Comparison {
  /// Empty if the engines agree, and no unit of native code failed to compile.
  std::string difference;
  StepCount steps = 0;
  StepCount nativeSteps = 0;
};

/// Runs an image on every engine, and compares everything that a program or a user could see.
Comparison compareEngines(const Image& image, StepCount maxSteps);

}  // namespace c488::testing
