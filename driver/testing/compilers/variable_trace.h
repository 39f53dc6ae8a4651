// Finds where a wrong run first goes wrong, as a student would: by printing the variables after each statement. Both
// compilers get the program with those prints in it, and their records are compared.
#pragma once

#include "driver/testing/compilers/judge.h"
#include "driver/testing/programs/program_printer.h"

namespace c488 {

/// A sentence that names the line, and the variable if one is wrong. Empty if the prints show nothing for certain.
std::string firstWrongStep(const TestProgram& program, const ProgramPrinter& printer, const JudgeSettings& settings,
                           const ScratchFolder& scratch);

}  // namespace c488
