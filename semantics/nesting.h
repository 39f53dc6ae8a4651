#pragma once

#include <string_view>

#include "machine/text/format.h"
#include "semantics/diagnostics.h"

namespace c488 {

/// Counts how deeply one kind of construct is nested, since a parser's stack would grow without end.
class NestingCounter {
 public:
  static constexpr int limit = 10000;

  NestingCounter(Diagnostics& diagnostics, std::string_view what) : diagnostics_(diagnostics), what_(what) {}

  void enter(Span span) {
    if (++depth_ > limit) [[unlikely]] {
      diagnostics_.stop(ErrorCode::Limit, span, format("{} are nested past the nesting limit of {}", what_, limit));
    }
  }
  void leave() { depth_ -= depth_ > 0 ? 1 : 0; }
  int depth() const { return depth_; }

 private:
  Diagnostics& diagnostics_;
  std::string_view what_;
  int depth_ = 0;
};

}  // namespace c488
