#pragma once

#include "driver/system/channels.h"
#include "driver/testing/compilers/judge.h"

// `--test-compiler`: tries a student's compiler on the staged suite, on generated programs and on named files.

namespace c488 {

struct CompilerTestSettings {
  JudgeSettings judge;
  /// The compiler's language.
  std::string dialect;
  StageSet stages = {};
  /// The user's own programs, and folders of them.
  std::vector<std::string> files = {};
  /// How many are generated, and from what.
  int programs = 0;
  unsigned seed = 0;
  /// How many processes run at once.
  unsigned jobs = 1;
  /// Where each failing program is saved, unless it is empty.
  std::string keepFolder = {};
};

ExitStatus testCompiler(const CompilerTestSettings& settings, Channels& channels);

}  // namespace c488
