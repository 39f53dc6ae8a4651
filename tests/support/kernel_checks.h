#pragma once

#include "tests/support/harness.h"

namespace c488::testing {

/// The listing of `--emit=kernel`.
std::string kernelOf(const std::string& program);
/// Without its heading and its comments, and on one line.
std::string flatKernelOf(const std::string& program);
/// The first part of a listing that the kernel language's grammar does not allow. Empty if there is none.
std::string firstNonKernel(const std::string& program);
/// Runs the kernel form, and holds each state to the one before it by the rule that it names. Empty if all obey.
std::string firstBrokenRule(const std::string& program, StepCount maxSteps, bool collectsAlways = false);

}  // namespace c488::testing
