#pragma once

#include "driver/run/run_result.h"
#include "machine/output.h"
#include "semantics/source_text.h"

namespace c488 {

enum class TextForm : bool { Text, Json };

/// Writes diagnostics for people, or as JSON lines.
class Reporter {
 public:
  Reporter(Output& output, TextForm form, bool coloured) : output_(output), form_(form), coloured_(coloured) {}

  /// `source` may be null if the diagnostic has no span.
  void report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) const;
  void report(const Diagnostic& diagnostic, const SourceText& source) const {
    report(diagnostic, source.name(), &source);
  }
  void report(const std::vector<Statistic>& statistics) const;

 private:
  std::string painted(std::string_view text, std::string_view colour) const;
  void underline(const SourceText& source, Span span, std::string_view colour) const;

  Output& output_;
  TextForm form_;
  bool coloured_;
};

}  // namespace c488
