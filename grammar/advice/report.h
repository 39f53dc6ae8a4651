#pragma once

#include <unordered_map>

#include "grammar/advice/repair.h"

namespace c488::advice {

/// What the author is told. Errors are found in a draft that repairs have changed, but are shown in the author's text.
class Report {
 public:
  Report(const SourceText& source, Errors original) : source_(source), original_(std::move(original)) {}

  /// An error of the draft, and the repair that was chosen for it.
  void add(const Draft& draft, const Diagnostic& found, const Repair& repair);
  /// The next draft has these edits.
  void follow(const std::vector<Edit>& edits) { history_.push_back(edits); }
  /// Takes what is still wrong with the last draft. That is shown only if the author's text has it too.
  Errors finish(const Errors& remaining);

 private:
  Span originalOf(Span span) const;
  /// What the first compilation said of an error in the draft, if it found that too.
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
