#pragma once

#include "driver/run/exit_status.h"
#include "driver/run/reporter.h"
#include "machine/input.h"

namespace c488 {

struct RunResult {
  ExitStatus status = ExitStatus::Fine;
  /// Faults, and warnings about how the run ended.
  std::vector<Diagnostic> diagnostics;
  std::vector<Statistic> statistics;
};

/// What a running program reads and writes.
struct Streams {
  Input& input;
  Output& output;
  /// For `-Tx` and `--frames`.
  Output& trace;
};

bool isAudited(const MachineProgram& program, const Options& options);

/// Runs a program to its end on whichever machine it was compiled for.
RunResult run(const Program& program, const SourceText& source, const Options& options, const Streams& streams);

}  // namespace c488
