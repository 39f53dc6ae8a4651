#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/frames/tracing.h"
#include "machine/machine.h"

namespace c488 {

/// Runs the machine on the reference engine, writing what `-Tx` and `--frames` ask for to `trace`. The audit,
/// if there is one, takes the steps.
void runTraced(Machine& machine, const MachineProgram& program, const SourceText& source, const Tracing& tracing,
               Audit* audit, Output& trace);

}  // namespace c488
