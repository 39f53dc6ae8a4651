#pragma once

#include "codegen/oz/program.h"
#include "driver/run/run_result.h"
#include "machine/oz/machine.h"

namespace c488::oz {

/// Tells how an Oz run has ended, in the terms of the source: its uncaught exceptions, and the queries left suspended.
RunResult explainEnding(const Program& program, const Machine& machine);

}  // namespace c488::oz
