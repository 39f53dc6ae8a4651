#pragma once

#include "grammar/dialect.h"

// After a compilation has failed, this works out what the author meant. It tries small repairs near the first error, by
// compiling each, and keeps the one that gets furthest. The mistake is then one error with its cure, and whatever only
// followed from it is gone. It needs nothing of a dialect but its tokens, and a valid program never comes here.

namespace c488::advice {

struct Coached {
  static constexpr int knownMistake = 2;
  static constexpr int guess = 3;
  static constexpr int beyondRepair = INT32_MAX;

  std::vector<Diagnostic> diagnostics;
  /// How far the text is from the dialect's syntax. It is a sum of the above.
  int distance;
};

Coached coach(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
              std::vector<Diagnostic> diagnostics);

}  // namespace c488::advice
