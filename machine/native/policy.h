#pragma once

#include <cstddef>

#include "machine/run_limits.h"

// The tiering policy: when code is made native, and how much of it. tier.h defines op, gate and unit.

namespace c488::native {

/// The defaults wait until code is hot.
struct Policy {
  /// No gate is set up before this many steps, nor before the run has taken so many for each word that it has reached.
  StepCount firstLook = 400'000;
  StepCount stepsPerWord = 16;
  int visitsForALoop = 48;
  int visitsForACall = 12;
  /// Compiling a block takes about as long as the ops take for this many steps. No more is compiled than has been
  /// earned.
  StepCount stepsPerEffort = 4000;
  /// Whether a unit may start wherever the ops have stopped, and not only at a loop's head or a call.
  bool startsAnywhere = false;
  std::size_t codeBytes = std::size_t{256} << 20U;

  /// Compiles each loop and call on this visit, however short the run.
  static constexpr Policy onVisit(int visit) {
    return {.firstLook = 0, .stepsPerWord = 0, .visitsForALoop = visit, .visitsForACall = visit, .stepsPerEffort = 0};
  }

  static constexpr Policy atFirstReach() {
    Policy policy = onVisit(0);
    policy.startsAnywhere = true;
    return policy;
  }
};

}  // namespace c488::native
