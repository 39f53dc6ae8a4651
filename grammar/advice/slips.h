#pragma once

#include "grammar/dialect.h"

namespace c488::advice {

/// Adds a warning for each piece of legal text that is surely a slip, such as `r := n % 2`, which ends in a comment.
void warnOfSlips(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                 std::vector<Diagnostic>& diagnostics);

}  // namespace c488::advice
