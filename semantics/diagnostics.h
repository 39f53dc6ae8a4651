#pragma once

#include <functional>
#include <unordered_set>

#include "machine/text/words.h"
#include "semantics/diagnostic.h"
#include "semantics/source_text.h"

namespace c488 {

/// Thrown to abandon a compilation. The reason is among the diagnostics.
struct CompilationStopped {};

/// Collects what one compilation has to say.
class Diagnostics {
 public:
  static constexpr int maxErrors = 100;
  /// `Deaf` keeps nothing, for a scanner that runs by itself.
  enum class Patience : std::uint8_t { AllErrors, FirstSyntaxError, Deaf };

  explicit Diagnostics(const SourceText& source, Patience patience = Patience::AllErrors)
      : source_(source), patience_(patience) {}

  /// The reference is for adding notes, and lasts until the next report.
  Diagnostic& error(ErrorCode code, Span span, std::string message);
  Diagnostic& warning(std::string_view code, Span span, std::string message);
  /// The parser loses its place at a syntax error, so nothing else on that line is worth reporting.
  Diagnostic& syntaxError(Span span, std::string message);
  [[noreturn]] void stop(ErrorCode code, Span span, std::string message);

  /// Nothing more is reported about this text.
  void passOver(Span text) { garbled_ = {text.begin, text.end + 1}; }

  bool hasErrors() const { return errors_ > 0; }
  /// Whether a costly note on the latest error might be read.
  bool wantsNotes() const { return patience_ == Patience::AllErrors && errors_ <= maxErrors; }
  int errorCount() const { return errors_; }
  /// There must be one.
  Diagnostic& firstError();
  /// Null if the latest report was no error.
  Diagnostic* latestError() {
    return !all_.empty() && all_.back().severity == Severity::Error ? &all_.back() : nullptr;
  }
  /// What follows is to be judged by itself.
  void forgetSyntaxErrors() { garbled_ = {}; }
  bool hasSyntaxErrors() const { return garbled_.end > 0; }
  bool isOnLineOfSyntaxError(SourceOffset offset) const { return offset >= garbled_.begin && offset < garbled_.end; }
  /// Whether a line with a syntax error has this word, and so may have been meant to declare it.
  bool wasGarbled(std::string_view word) const { return garbledWords_.contains(word); }
  /// In the order of the source.
  std::vector<Diagnostic> take();

  /// Adds a note if `word` is a keyword of other dialects.
  void noteForeignKeyword(Diagnostic& diagnostic, std::string_view word) const;
  std::function<std::vector<std::string_view>(std::string_view word)> dialectsWithKeyword;

 private:
  static constexpr int maxErrorsSought = 10 * maxErrors;

  void dropExcessErrors();

  const SourceText& source_;
  Patience patience_;
  std::vector<Diagnostic> all_;
  /// Takes the notes of reports that are dropped.
  Diagnostic dropped_{};
  Span garbled_{};
  std::unordered_set<std::string_view> garbledWords_;
  int errors_ = 0;
  int warnings_ = 0;
};

}  // namespace c488
