// Says why a command that has failed calibration cannot be tested, what it printed, and what to try.
#pragma once

#include "driver/testing/compilers/samples.h"

namespace c488 {

struct Trouble {
  /// The type of failure that it comes to.
  Judgement::Kind kind = Judgement::Kind::Passed;
  /// The first goes on from "the command".
  std::vector<std::string> lines = {};
};

Trouble whyUnusable(const SampleRuns& runs, const JudgeSettings& settings);

}  // namespace c488
