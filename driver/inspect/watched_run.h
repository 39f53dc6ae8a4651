#pragma once

#include "codegen/program_map.h"
#include "driver/options.h"
#include "machine/machine.h"

namespace c488 {

/// Runs the machine on the reference engine, writing what `-Tx` and `--frames` ask for to `trace`.
void runWatched(Machine& machine, const MachineProgram& program, const SourceText& source, const Options& options,
                Output& trace);

}  // namespace c488
