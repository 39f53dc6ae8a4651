// Makes random program trees that are well typed and that end.
#pragma once

#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/random_source.h"
#include "driver/testing/programs/stage.h"

namespace c488 {

enum class GeneratorMode : bool {
  /// For students' compilers.
  Conservative,
  /// For our own. A program is longer, assigns its parameters and has deep expressions. Now and then it leaves a
  /// variable unset, or a subscript out of bounds.
  Stress,
};

/// It has only these stages' features, and only forms that the printer has. It may still overflow, or depend on the
/// order of evaluation: see fairness.h.
ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& printer, StageSet stages, GeneratorMode mode);

}  // namespace c488
