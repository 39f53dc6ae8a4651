// Takes one compiler through a plan: calibration, the stages, and then the search for causes.
#pragma once

#include "driver/testing/compilers/compiler_result.h"
#include "driver/testing/compilers/test_plan.h"
#include "driver/testing/compilers/trial_runner.h"

namespace c488 {

using Say = std::function<void(std::string_view line)>;

/// `say` is given each line of the report, as soon as it is known.
CompilerResult testOneCompiler(const TestPlan& plan, const CompilerTestSettings& settings, TrialRunner& runner,
                               const Say& say);

/// For a compiler that was never reached: each program of the plan is `isSkipped`.
CompilerResult untested(const TestPlan& plan, const CompilerTestSettings& settings);

}  // namespace c488
