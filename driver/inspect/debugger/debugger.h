#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/debugger/console.h"
#include "driver/run/reporter.h"

// `--debug`: reads commands, and carries them out on a `Session`.

namespace c488 {

struct DebugSettings {
  StepCount maxSteps = noStepLimit;
  Auditing auditing = Auditing::DumpsOnly;
  TextForm diagnostics = TextForm::Text;
  /// The step to pause at, if not the first statement, and a sentence to say there.
  std::optional<StepCount> startAt = {};
  std::string remarkAtStart = {};
  /// The audit's findings before this step have been reported already.
  StepCount auditedTo = 0;
};

/// Obeys the console's lines until they end. Without `input`, the program reads its lines from there too.
void debug(const MachineProgram& program, const SourceText& source, const DebugSettings& settings, Input* input,
           Console& console);

}  // namespace c488
