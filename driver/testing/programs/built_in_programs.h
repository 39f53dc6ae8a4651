// The programs of each stage in one dialect: the suite's, and those that are derived from them.
#pragma once

#include "driver/testing/programs/program_factory.h"

namespace c488 {

/// Those that the dialect can write.
std::vector<TestProgram> builtInPrograms(const ProgramFactory& factory, Stage stage);

/// What a stage's programs count on.
inline Assumptions assumptionsOf(Stage stage) {
  return {.shadowing = stage == Stage::Shadowing, .shortCircuits = stage == Stage::ShortCircuit};
}

/// The dialect's keywords that neither a built-in program nor one of `others` has.
std::vector<std::string> unusedKeywords(const ProgramFactory& factory, const std::vector<TestProgram>& others);

}  // namespace c488
