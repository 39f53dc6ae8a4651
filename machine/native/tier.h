#pragma once

#include "machine/fast/engine.h"

namespace c488::native {

enum class Eagerness : bool { WhenHot, AtFirstReach };

/// Native code for the fast engine's loops and calls. Where there can be none, it leaves that engine as it is.
/// `stepsRun` counts the steps that it takes.
std::unique_ptr<fast::Tier> makeTier(fast::CodeCache& cache, Eagerness eagerness, StepCount& stepsRun);

}  // namespace c488::native
