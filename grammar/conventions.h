#pragma once

#include <memory>

#include "semantics/compilation.h"

// Calling conventions: the four that are built in, and those in users' files.

namespace c488 {

struct ConventionResult {
  /// Null if there were errors.
  std::shared_ptr<const Convention> convention;
  std::vector<Diagnostic> diagnostics;
};

/// Reads a user's file, for a machine with words of this size.
ConventionResult readConvention(const SourceText& source, WordSize word);

/// The default comes first.
inline constexpr std::array<std::string_view, 4> builtInConventionNames{"saved-display", "static-link",
                                                                        "caller-cleanup", "split-frame"};

/// Null if there is none of that name. Each is read when it is first wanted.
const Convention* builtInConvention(std::string_view name);
inline const Convention* defaultConvention() { return builtInConvention(builtInConventionNames.front()); }
std::array<const Convention*, builtInConventionNames.size()> allConventions();

}  // namespace c488
