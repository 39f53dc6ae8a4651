// Before any test, a student's compiler is given a few programs that are known to be valid, and a few that are not.
// That shows how it says yes and no, and whether the command works at all.
#pragma once

#include "driver/testing/compilers/samples.h"
#include "driver/testing/compilers/unusable_command.h"

namespace c488 {

struct Calibration {
  Habits habits = {};
  /// It has no lines if the command can be tested.
  Trouble trouble = {};
  /// What the report's reader should know before believing it.
  std::vector<std::string> notes = {};
  /// The first valid sample that it accepted, and the first invalid one that it rejected.
  std::size_t accepted = 0;
  std::size_t rejected = 0;

  std::string packed() const { return pack(habits.packed(), trouble.kind, trouble.lines, notes, accepted, rejected); }
  static Calibration from(std::string_view bytes);
};

/// Runs the samples one at a time.
Calibration calibrate(const Samples& samples, JudgeSettings settings, const ScratchFolder& scratch);

}  // namespace c488
