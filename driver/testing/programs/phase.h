// How far a student's compiler has come. The course has an assignment for each phase.
#pragma once

#include "driver/testing/programs/stage.h"

namespace c488 {

enum class Phase : std::uint8_t { Parser, Checker, Compiler };

inline constexpr std::array<std::pair<std::string_view, Phase>, 3> allPhases{
    {{"parser", Phase::Parser}, {"checker", Phase::Checker}, {"compiler", Phase::Compiler}}};

/// Those that run unless `--stage` says otherwise. Each phase has the long list of errors that is its own work.
inline StageSet usualStages(Phase phase) {
  if (phase == Phase::Parser) return StageSet::allBut({Stage::Shadowing, Stage::ShortCircuit, Stage::Checks});
  if (phase == Phase::Checker) return StageSet::allBut({Stage::ShortCircuit, Stage::Syntax});
  return StageSet::allBut({Stage::Syntax, Stage::Checks});
}

}  // namespace c488
