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
  /// Whether `difference` is wanted. For code that ends early or falls silent, it costs a slow run.
  bool findsDifference = true;
};

/// Another compiler's code, with the text that it was loaded from and the source that it was made from.
struct CodeUnderTest {
  const Program& program;
  const SourceText& text;
  const SourceText& source;
};

/// Takes each diagnostic as soon as it is known, with the text that it is about.
using DiagnosticSink = std::function<void(const Diagnostic&, const SourceText&)>;

/// The point in the code's run at which to look: just before it prints its first wrong byte, faults or halts, or just
/// after its last right byte if it runs on in silence.
struct Difference {
  /// How many instructions have run by then.
  StepCount step;
  /// The pc there, and one sentence: what the code does, and what it should do.
  Diagnostic finding;
};

struct AgainstResult {
  ExitStatus status;
  /// If the runs are the same, the sentence that says so.
  std::string agreement = {};
  /// If the runs differ, and the settings ask for the difference, one of these two is there.
  std::optional<Difference> difference = {};
  std::optional<std::string> whyUnplaced = {};
  /// False if the source does not compile.
  bool hasRun = true;
};

/// The warning of a tool, "page" or "debugger", that was asked to show a difference and cannot.
Diagnostic cannotOpenAtDifference(std::string_view tool, std::string_view why);

/// The input is left where it was, with all that the runs read of it, so that another tool can make the same run.
AgainstResult runAgainstSource(const CodeUnderTest& code, const AgainstSettings& settings, Input& input,
                               const DiagnosticSink& report);

}  // namespace c488
