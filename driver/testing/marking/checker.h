#pragma once

#include "driver/cli/options.h"
#include "driver/testing/expectations.h"
#include "driver/testing/verdict.h"

namespace c488 {

/// The step limit of `--check` when `--max-steps` is not given.
inline constexpr StepCount defaultCheckSteps = 100'000'000;

/// Against the program's own comments, unless `given` says what to expect.
Verdict check(const SourceText& source, const Options& options, const Expectations* given = nullptr);
Verdict checkFile(const std::string& path, const Options& options, const Expectations* given = nullptr);

}  // namespace c488
