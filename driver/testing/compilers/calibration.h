// Before any test, a student's compiler is given a few programs that are known to be valid, and a few that are not.
// That shows how it says yes and no, and whether the command works at all.
#pragma once

#include "driver/testing/compilers/judge.h"
#include "driver/testing/programs/program_factory.h"

namespace c488 {

struct Samples {
  /// Simplest first, since a half-built compiler may manage only one.
  std::vector<TestProgram> valid;
  std::vector<TestProgram> invalid;

  /// `named` stand in if the dialect has no phrases to write samples with.
  static Samples of(const ProgramFactory& factory, Phase phase, const std::vector<TestProgram>& named);
};

struct Calibration {
  Habits habits = {};
  /// Empty if the command can be tested. Otherwise why not, what it printed, and what to try.
  std::vector<std::string> trouble = {};
  /// The type of failure that the trouble comes to.
  Judgement::Kind kind = Judgement::Kind::Passed;
  /// What the report's reader should know before believing it.
  std::vector<std::string> notes = {};

  std::string packed() const { return pack(habits.packed(), trouble, kind, notes); }
  static Calibration from(std::string_view bytes);
};

/// Runs the samples one at a time.
Calibration calibrate(const Samples& samples, JudgeSettings settings, const ScratchFolder& scratch);

}  // namespace c488
