#pragma once

#include "driver/inspect/compare/kept_run.h"

namespace c488 {

/// What two runs show about a compiler's code. From worst to best.
enum class Likeness : std::uint8_t {
  Different,
  /// They agree as far as they go. But the source's run hit a limit or filled its stack, or the code read a word that
  /// the compiler's dump of memory left out.
  Unknown,
  /// They print the same, and both halt or both fault.
  Same
};

Likeness likenessOf(const KeptRun& source, const KeptRun& code);

}  // namespace c488
