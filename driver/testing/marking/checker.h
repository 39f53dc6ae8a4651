#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/run_settings.h"
#include "driver/testing/expectations.h"
#include "driver/testing/verdict.h"
#include "grammar/compiler.h"

// Checks one program: compiles it, runs it, and lists how it differs from what is expected.

namespace c488 {

struct CheckSettings {
  std::string dialect{detectDialect};
  CompileOptions compile = {};
  RunSettings run = {};
  Auditing auditing = Auditing::DumpsOnly;
  /// An Oz program may not read it.
  std::string casesFolder = {};
};

/// Against the program's own comments, unless `given` says what to expect.
Verdict check(const SourceText& source, const CheckSettings& settings, const Expectations* given = nullptr);
Verdict checkFile(const std::string& path, const CheckSettings& settings, const Expectations* given = nullptr);

}  // namespace c488
