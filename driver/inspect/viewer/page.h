#pragma once

#include "driver/inspect/observed_run.h"
#include "grammar/compiler.h"

namespace c488 {

/// Runs the program, and writes the page that replays the run to `streams.trace`.
RunResult writePage(const CompileResult& compiled, const SourceText& source, const Options& options,
                    const Streams& streams);

}  // namespace c488
