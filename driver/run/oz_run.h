#pragma once

#include "codegen/oz/program.h"
#include "driver/inspect/observed_run.h"
#include "machine/oz/machine.h"

namespace c488::oz {

RunResult run(const Program& program, const SourceText& source, const Options& options, const Streams& streams);

Limits limitsOf(const Options& options);

/// How a run that is over has ended: its uncaught exceptions, and the queries that it left suspended.
RunResult conclude(const Program& program, const Machine& machine, const SourceText& source);

}  // namespace c488::oz
