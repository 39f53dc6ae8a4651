#pragma once

#include "driver/check/verdict.h"
#include "driver/options.h"

namespace c488 {

/// The step limit of `--check` when `--max-steps` is not given.
inline constexpr StepCount defaultCheckSteps = 100'000'000;

Verdict check(const SourceText& source, const Options& options);
Verdict checkFile(const std::string& path, const Options& options);

}  // namespace c488
