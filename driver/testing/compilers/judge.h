#pragma once

#include "driver/run/run_settings.h"
#include "driver/system/scratch_folder.h"
#include "driver/testing/compilers/judgement.h"
#include "driver/testing/compilers/outcome.h"
#include "driver/testing/compilers/printed_code.h"
#include "driver/testing/programs/test_program.h"
#include "machine/run_limits.h"

// Tries a student's compiler on one program, in steps:
//
//   observe     TestProgram   →  Observation   the lines and the code that it printed, and what that code does
//   outcomeOf   its lines     →  Outcome       accepted, rejected or crashed
//   classify    all of these  →  Kind          the one decision
//   explain     the same      →  Judgement     the words for it, and its signature

namespace c488 {

struct JudgeSettings {
  /// For the shell, with `{}` where the program's file goes.
  std::string command;
  /// Where it runs, unless this is empty.
  std::string folder = {};
  Phase phase = Phase::Compiler;
  /// `--rejects`, or empty.
  std::string rejects = {};
  StepCount maxSteps = noStepLimit;
  /// In seconds: for the command, and again for the run of its code.
  std::optional<double> timeout = {};
  Dialect dialect = {};
  Habits habits = {};

  /// For a run on our own machine.
  RunSettings runSettings() const;
};

struct Observation {
  CompilerRun compiler;
  /// These two are empty before `Phase::Compiler`.
  PrintedCode code;
  CodeRun run;

  bool wasStopped() const { return compiler.process.ending == ProcessResult::Ending::Overdue; }
  /// Whether its code gave one of the program's answers.
  bool isRightFor(const TestProgram& program) const;
};

Observation observe(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch);

Judgement judge(const TestProgram& program, const JudgeSettings& settings, const ScratchFolder& scratch);

/// "was stopped after 10.0 seconds".
std::string describeStop(const ProcessResult& process);
/// "it said: …" for each, cut to a length.
std::vector<std::string> asQuotations(const std::vector<std::string>& lines);

}  // namespace c488
