#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/frames/tracing.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "semantics/compilation.h"

// The ordinary run of a program, with the audit and the traces looking on if they are wanted.

namespace c488 {

/// What looks on while a program runs.
struct Observers {
  Auditing auditing = Auditing::DumpsOnly;
  Tracing tracing = {};
};

/// Runs a program to its end on whichever machine it was compiled for. With nothing to observe, that is at full speed.
RunResult runObserved(const Program& program, const SourceText& source, const RunSettings& settings,
                      const Observers& observers, const Streams& streams);

}  // namespace c488
