#pragma once

#include "semantics/source_text.h"

// What a page needs to colour a text. It comes from the dialect's own scanner, so a variant's keywords are coloured
// too.

namespace c488 {

/// A letter for each byte: `k` in a keyword, `n` in a number, `t` in a text, `c` in a comment or between tokens, and a
/// blank in the rest. `write 42, x` gives "kkkkkcnn c ".
std::string tokenKinds(const SourceText& source, std::string_view dialectName);

}  // namespace c488
