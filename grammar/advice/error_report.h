#pragma once

#include <unordered_map>

#include "grammar/advice/repair.h"

// Chooses what the author is told. Errors are found in a text that repairs have changed, but are shown in the author's
// own, with the advice of their repairs. What only followed from an earlier mistake is left out.

namespace c488::advice {

class ErrorReport {
 public:
  ErrorReport(const SourceText& source, Errors original) : source_(source), original_(std::move(original)) {}

  /// An error of the program as repaired so far, and the repair that was chosen for it.
  void add(const TokenisedProgram& program, const Diagnostic& found, const Repair& repair);
  /// These edits are made before the next error is added.
  void follow(const std::vector<Edit>& edits) { history_.push_back(edits); }
  /// Takes what is still wrong after the last repair. That is shown only if the author's text has it too.
  Errors finish(const Errors& remaining);

 private:
  Span originalOf(Span span) const;
  /// What the first compilation said of an error in the repaired text, if it found that too.
  const Diagnostic* findOriginal(Diagnostic error) const;
  void dropErrorsUnderLostHeads();

  const SourceText& source_;
  const Errors original_;
  std::vector<std::vector<Edit>> history_;
  Errors shown_;
  /// Those that `add` has had, as they first were.
  Errors handled_;
  /// For each piece of advice, where it is in `shown_`.
  std::unordered_map<std::string, std::size_t> firstGiven_;
  /// The last error that only a guess could repair.
  std::optional<SourceOffset> guessedAt_;
};

}  // namespace c488::advice
