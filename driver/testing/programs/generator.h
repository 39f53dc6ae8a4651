// Makes random program trees that are well typed and that end.
#pragma once

#include "driver/testing/programs/constructs.h"
#include "driver/testing/programs/fairness.h"
#include "driver/testing/programs/random_source.h"

namespace c488 {

enum class GeneratorMode : bool {
  /// For students' compilers.
  Conservative,
  /// For our own. A program is longer, assigns its parameters and has deep expressions. Now and then it leaves a
  /// variable unset, or a subscript out of bounds.
  Stress,
};

/// What the programs for one compiler may use.
struct Repertoire {
  Assumptions assumed = {};
  Constructs avoided = {};
};

/// It keeps to the printer's forms and to the repertoire wherever it has a choice. It may still have an avoided
/// construct, overflow, or depend on the order of evaluation: see fairness.h.
ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& printer, const Repertoire& repertoire,
                          GeneratorMode mode);

}  // namespace c488
