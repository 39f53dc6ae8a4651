#pragma once

#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/random_source.h"
#include "driver/testing/programs/stage.h"

namespace c488 {

/// A `Wild` program also assigns its parameters, has lopsided expressions and, now and then, makes a slip that faults.
enum class Temper : bool { Tame, Wild };

/// A well-typed program that ends, with only these stages' features and the forms that the phrasebook has. It may still
/// overflow, or depend on the order of arguments: see `ProgramFactory`.
ProgramTree randomProgram(RandomSource& random, const ProgramPrinter& phrases, StageSet stages, Temper temper);

}  // namespace c488
