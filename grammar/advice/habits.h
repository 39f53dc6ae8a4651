#pragma once

#include "grammar/advice/pattern.h"

// A habit is something that people bring from another language, such as `s += 2`. Its cure is the text that this
// dialect has in its place, `s := s + 2`. Each is a row of a table, in the notation of pattern.h.

namespace c488::advice {

struct Habit {
  std::string_view pattern;
  /// A template for what takes its place. Where nothing does the same, this only lets the parser go on, and is not
  /// shown.
  std::string_view cure;
  /// It must be true wherever the pattern fits and the cure parses. CURE and FOUND are the new text and the old.
  std::string_view advice;
};

/// Of those that get the parser equally far, the first wins.
std::span<const Habit> habitsIn488();
std::span<const Habit> habitsInOz();

inline constexpr std::string_view remainderAdvice =
    "`%` starts a comment, so the rest of this line is ignored; a remainder is written `CURE`";
inline constexpr std::string_view commentAdvice = "a comment starts with `%`, not `COMMENT`";

}  // namespace c488::advice
