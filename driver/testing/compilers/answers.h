#pragma once

#include "driver/inspect/compare/kept_run.h"
#include "driver/testing/programs/test_program.h"

// When the run of a student's code counts as right.

namespace c488 {

inline Answer answerOf(const KeptRun& run) { return {run.output, std::string(run.faultCode())}; }

/// Whether there is no fault to find with `actual`. `likenessOf` is stricter, since `--against` goes on to say that
/// the code is right.
bool isAcceptable(const Answer& right, const Answer& actual);

}  // namespace c488
