#pragma once

#include <cstdint>

namespace c488 {

using SourceOffset = std::uint32_t;

/// A stretch of source text, in bytes. It is also every parser's location type.
struct Span {
  SourceOffset begin;
  SourceOffset end;

  static constexpr Span at(SourceOffset offset) { return {offset, offset}; }
  constexpr Span to(Span last) const { return {begin, last.end}; }
  bool operator==(const Span&) const = default;
};

}  // namespace c488
