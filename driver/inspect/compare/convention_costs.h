#pragma once

#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "semantics/compilation.h"

// `--compare-conventions`: runs a 488 program under each convention, on the same input, and writes a table of costs.

namespace c488 {

struct CostSettings {
  std::string_view dialect;
  CompileOptions compile = {};
  RunSettings run = {};
};

RunResult compareConventions(const SourceText& source, const CostSettings& settings, Input& input, Output& table);

}  // namespace c488
