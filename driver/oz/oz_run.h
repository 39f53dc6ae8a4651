#pragma once

#include "codegen/oz/program.h"
#include "driver/run.h"

namespace c488::oz {

class Machine;

RunResult run(const Program& program, const SourceText& source, const Options& options, const Streams& streams);

/// How a run that is over has ended: its uncaught exceptions, and the queries that it left suspended.
RunResult conclude(const Program& program, const Machine& machine, const SourceText& source);

}  // namespace c488::oz
