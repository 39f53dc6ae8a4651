#pragma once

#include "driver/json.h"
#include "driver/run.h"

namespace c488 {

/// A page holds no more of a run than this.
inline constexpr StepCount maxRecordedSteps = 100'000;

/// One run, in the form that the page's scripts read. They describe it.
struct Recording {
  Json data;
  RunResult result;
  std::string output;
  /// If the run was cut short to keep the page small, the steps that it holds.
  std::optional<StepCount> cutAt;
};

Recording recordMachine(const MachineProgram& program, const SourceText& source, const Options& options, Input& input);
Recording recordOz(const oz::Program& program, const SourceText& source, const Options& options);

}  // namespace c488
