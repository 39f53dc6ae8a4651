#pragma once

#include "grammar/dialect.h"

// Oz's `\insert`. The files are joined into one text before it is compiled, so a span is still two offsets, and the
// text itself knows where each of its lines was written.

namespace c488 {

struct JoinedText {
  /// Null if nothing is inserted, or if there is an error.
  std::shared_ptr<const SourceText> source;
  std::vector<Diagnostic> diagnostics;
};

/// A quick test, which is never false of a text that inserts.
bool mayInsert(const SourceText& source);
JoinedText joinInserts(const Dialect& dialect, const SourceText& source, Files& files);

}  // namespace c488
