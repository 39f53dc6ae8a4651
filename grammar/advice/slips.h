#pragma once

#include "grammar/dialect.h"

// A slip is text that is legal but surely not meant, such as `r := n % 2`, which ends in a comment. These are looked
// for in every program that parses, and give warnings.

namespace c488::advice {

/// Adds the warnings, each at its place in the order of the source.
void warnOfSlips(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                 std::vector<Diagnostic>& diagnostics);

}  // namespace c488::advice
