#pragma once

#include "driver/inspect/observed_run.h"

namespace c488 {

/// Runs a 488 program under each convention, on the same input, and writes a table of the costs.
RunResult compareConventions(const SourceText& source, std::string_view dialect, const Options& options, Input& input,
                             Output& table);

}  // namespace c488
