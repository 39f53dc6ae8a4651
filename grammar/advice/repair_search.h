#pragma once

#include "grammar/dialect.h"

// The way into this folder. After a compilation has failed, this repairs the text one error at a time, so that each
// mistake is one error and whatever only followed from it is gone. For each error it lists candidate repairs, compiles
// the text with each, and keeps the one with the best score.
//
// A repair is shown only if there is a reason to think that it was meant: a habit from another language (habits.h), a
// near spelling, or a missing closer such as `end`. That it parses is no reason: `s := 2` parses in place of `s += 2`.
// Such a guess is used in silence. Nothing is needed of a dialect but its tokens, and a valid program never comes here.

namespace c488::advice {

struct SearchResult {
  /// One mistake that people are known to make costs less than one guess, which costs less than two known mistakes.
  static constexpr int knownMistakeCost = 2;
  static constexpr int guessCost = 3;
  static constexpr int beyondRepair = INT32_MAX;

  std::vector<Diagnostic> diagnostics;
  /// How far the text is from the dialect's syntax. It is the sum of its repairs' costs, or `beyondRepair`.
  int cost;
};

SearchResult searchForRepairs(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                              std::vector<Diagnostic> diagnostics);

}  // namespace c488::advice
