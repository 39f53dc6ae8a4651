#pragma once

#include "driver/inspect/compare/kept_run.h"
#include "driver/system/processes.h"
#include "driver/testing/compilers/answers.h"
#include "grammar/compiler.h"
#include "machine/transcript.h"

// Finds the code in what a student's compiler has printed, and runs it.

namespace c488 {

struct PrintedCode {
  /// The others point into it.
  std::unique_ptr<SourceText> text;
  /// What stands before and after a listing, or all of standard output if that is no listing or image.
  std::string chatter = {};
  /// It is plainly meant as code, even if it cannot be loaded.
  bool looksLikeCode = false;
  CompileResult loaded;
  /// The run on the compiler's own machine, if a transcript holds one.
  std::optional<RecordedRun> recorded;

  bool isLoaded() const { return loaded.program && std::holds_alternative<MachineProgram>(*loaded.program); }
  /// The compiler took its program for a valid one.
  bool showsAcceptance() const { return isLoaded() || recorded; }
};

PrintedCode loadCode(const ProcessResult& compiler);

struct CodeRun {
  /// The recorded run counts if there is one, since a dump leaves out the top of memory.
  Answer answer;
  /// The run on our machine, with the audit's findings. It is empty if nothing could be loaded.
  KeptRun here;
};

CodeRun runCode(const PrintedCode& code, const std::string& input, const KeptRunSettings& settings);

}  // namespace c488
