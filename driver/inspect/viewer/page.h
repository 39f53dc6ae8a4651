#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "grammar/compiler.h"

// `--view`: one HTML file that holds a recording of the run, and the scripts that play it.

namespace c488 {

struct ViewSettings {
  /// A 488 program is compiled again under each convention. The page opens on this one's.
  CompileOptions compile = {};
  RunSettings run = {};
  Auditing auditing = Auditing::DumpsOnly;
  /// The step that the page opens at, and what is wrong there.
  StepCount startAt = 0;
  std::optional<Diagnostic> finding = {};
};

struct View {
  std::string page;
  RunResult result;
};

/// Runs the program. What it prints also goes to `output`.
View recordView(const CompileResult& compiled, const SourceText& source, const ViewSettings& settings, Input& input,
                Output& output);

}  // namespace c488
