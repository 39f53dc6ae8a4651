// Says why a command that has failed calibration cannot be tested, what it printed, and what to try.
#pragma once

#include "driver/testing/compilers/calibration.h"

namespace c488 {

struct SampleRun {
  TestProgram program;
  Observation seen;
  Outcome outcome = {};

  const ProcessResult& process() const { return seen.compiler.process; }
  const std::vector<PrintedLine>& lines() const { return seen.compiler.lines; }
  /// The shell itself refused the command.
  bool neverStarted() const;
};

struct FailedCalibration {
  const std::vector<SampleRun>& valid;
  /// Empty if it got no further than the valid samples.
  const std::vector<SampleRun>& invalid;
  const JudgeSettings& settings;
};

Calibration unusable(const FailedCalibration& failed);

}  // namespace c488
