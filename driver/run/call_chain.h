#pragma once

#include <functional>

#include "machine/text/format.h"
#include "semantics/diagnostic.h"

namespace c488 {

/// Adds a note for each of `count` calls, innermost first, with the middle of a long chain folded.
inline void addCallChain(Diagnostic& diagnostic, std::size_t count, const std::function<Note(std::size_t)>& noteFor) {
  constexpr std::size_t innermost = 6;
  constexpr std::size_t outermost = 3;
  for (std::size_t index = 0; index < count; ++index) {
    if (index == innermost && count > innermost + outermost + 1) {
      diagnostic.note(format("... and {} more calls ...", count - innermost - outermost));
      index = count - outermost;
    }
    diagnostic.notes.push_back(noteFor(index));
  }
}

}  // namespace c488
