#pragma once

#include "driver/inspect/states/kernel_program.h"
#include "driver/run/reporter.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"

namespace c488::oz {

/// `--states`: runs the kernel form, and writes each execution state to the trace.
RunResult runStates(const KernelListing& listing, const Program& steps, const SourceText& source,
                    const RunSettings& settings, TextForm form, const Streams& streams);

}  // namespace c488::oz
