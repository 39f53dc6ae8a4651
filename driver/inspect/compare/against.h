#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/run_settings.h"
#include "grammar/compiler.h"

// `--against`: runs another compiler's code and our own compile of its source on the same input, and reports where
// their outputs first part.

namespace c488 {

struct AgainstSettings {
  /// These three are for compiling the source. Without a size of word, it takes the code's.
  std::string dialect{detectDialect};
  std::string usualDialect = {};
  std::optional<WordSize> word = {};
  RunSettings run = {};
  Auditing auditing = Auditing::DumpsOnly;
};

/// Another compiler's code, with the text that it was loaded from and the source that it was made from.
struct CodeUnderTest {
  const Program& program;
  const SourceText& text;
  const SourceText& source;
};

/// Takes each diagnostic as soon as it is known, with the text that it is about.
using DiagnosticSink = std::function<void(const Diagnostic&, const SourceText&)>;

struct AgainstResult {
  ExitStatus status;
  /// If the runs are the same, the sentence that says so.
  std::string agreement = {};
};

AgainstResult runAgainstSource(const CodeUnderTest& code, const AgainstSettings& settings, Input& input,
                               const DiagnosticSink& report);

}  // namespace c488
