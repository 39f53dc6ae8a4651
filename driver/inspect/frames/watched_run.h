#pragma once

#include "driver/cli/options.h"
#include "driver/inspect/audit/audit.h"
#include "machine/machine.h"

namespace c488 {

/// Runs the machine on the reference engine, writing what `-Tx` and `--frames` ask for to `trace`. The audit,
/// if there is one, takes the steps.
void runWatched(Machine& machine, const MachineProgram& program, const SourceText& source, const Options& options,
                Audit* audit, Output& trace);

}  // namespace c488
