// The few programs on which a command is calibrated, and its runs of them.
#pragma once

#include "driver/testing/compilers/judge.h"
#include "driver/testing/programs/program_factory.h"

namespace c488 {

struct Samples {
  /// Simplest first, since a half-built compiler may manage only one.
  std::vector<TestProgram> valid;
  /// Those with a syntax error come first.
  std::vector<TestProgram> invalid;

  /// `named` stand in if the dialect has no phrases to write samples with.
  static Samples of(const ProgramFactory& factory, Phase phase, const std::vector<TestProgram>& named);
};

struct SampleRun {
  const TestProgram* program;
  Observation seen;

  const ProcessResult& process() const { return seen.compiler.process; }
  const std::vector<PrintedLine>& lines() const { return seen.compiler.lines; }
  /// The shell itself refused the command.
  bool neverStarted() const;

  /// These three go by the habits that `settings` has so far. A run that had to be stopped is neither.
  Outcome outcome(const JudgeSettings& settings) const {
    return outcomeOf(seen.compiler, settings.habits, settings.rejects);
  }
  bool isAccepted(const JudgeSettings& settings) const {
    return !seen.wasStopped() && (seen.compiler.hasCode || outcome(settings).kind == Outcome::Kind::Accepted);
  }
  bool isRejected(const JudgeSettings& settings) const {
    return !seen.wasStopped() && outcome(settings).kind == Outcome::Kind::Rejected;
  }
};

struct SampleRuns {
  std::vector<SampleRun> valid;
  /// Empty if it got no further than the valid samples.
  std::vector<SampleRun> invalid = {};
};

}  // namespace c488
