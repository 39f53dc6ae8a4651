#pragma once

#include "driver/run/run_settings.h"
#include "driver/system/scratch_folder.h"
#include "driver/testing/compilers/judgement.h"
#include "driver/testing/programs/test_program.h"
#include "machine/run_limits.h"

// Tries a student's compiler on one program, in five steps:
//
//   runCompiler   TestProgram    →  ProcessResult   what the command printed
//   loadCode      ProcessResult  →  PrintedCode     the code in that, and any run that the compiler made itself
//   runCode       PrintedCode    →  CodeRun         what the code does
//   classify      all of these   →  Kind            the one decision
//   addRemarks    the same       →  Judgement       the words for it

namespace c488 {

struct JudgeSettings {
  /// For the shell, with `{}` where the program's file goes.
  std::string command;
  StepCount maxSteps = noStepLimit;
  /// In seconds: for the command, and again for the run of its code.
  std::optional<double> timeout = {};

  /// For a run on our own machine.
  RunSettings runSettings() const;
};

Judgement judge(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch);

}  // namespace c488
