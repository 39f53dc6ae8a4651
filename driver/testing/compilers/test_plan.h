// What `--test-compiler` is asked to do, and the programs that this comes to. Every team gets the same plan.
#pragma once

#include "driver/testing/compilers/calibration.h"

namespace c488 {

struct CompilerTestSettings {
  JudgeSettings judge;
  /// The compiler's language.
  std::string dialect;
  StageSet stages = {};
  /// Those that `--stage` names. They count even if the course left their matter open.
  StageSet namedStages = {};
  /// The user's own programs, and folders of them.
  std::vector<std::string> files = {};
  /// How many are generated, and from what.
  int programs = 0;
  unsigned seed = 0;
  /// How many processes run at once.
  unsigned jobs = 1;
  /// Where each failing program is saved, unless it is empty.
  std::string keepFolder = {};
  /// A compiler in each of its subfolders, unless it is empty.
  std::string teamsFolder = {};
};

struct PlannedStage {
  Stage stage;
  /// Otherwise what goes wrong in it is only remarked on.
  bool isCounted;
  /// Empty for `Stage::Generated`, whose programs depend on what a compiler has got right.
  std::vector<TestProgram> programs;
  std::size_t size;
};

struct TestPlan {
  ProgramFactory factory;
  /// Those that `--stage` names.
  StageSet namedStages;
  Samples samples = {};
  std::vector<PlannedStage> stages = {};
  /// For the report: files that were passed over, and keywords that nothing tries.
  std::vector<std::string> notes = {};

  bool counts(Stage stage) const { return namedStages.has(stage) || !factory.isLeftOpen(stage); }

  /// `files` are the programs that `settings.files` comes to. Throws if there is nothing to try.
  static TestPlan of(const CompilerTestSettings& settings, const std::vector<std::string>& files);
};

}  // namespace c488
