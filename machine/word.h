#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace c488 {

/// Wide enough for either machine. A 16-bit word is one whose value fits 16 bits.
using Word = std::int32_t;
using Address = Word;
using Level = Word;

enum class WordSize : std::uint8_t { Bits16 = 16, Bits32 = 32 };

constexpr int bitsOf(WordSize size) { return static_cast<int>(size); }
constexpr Word maxInteger(WordSize size) { return size == WordSize::Bits16 ? INT16_MAX : INT32_MAX; }
constexpr Word undefinedWord(WordSize size) { return -maxInteger(size) - 1; }
constexpr Word emptyDisplayEntry(WordSize size) { return -maxInteger(size); }

constexpr bool isInteger(std::int64_t value, WordSize size) {
  return value >= -maxInteger(size) && value <= maxInteger(size);
}

constexpr bool fitsWord(std::int64_t value, WordSize size) {
  return value >= undefinedWord(size) && value <= maxInteger(size);
}

constexpr Word wrapped(std::int64_t value, WordSize size) {
  return size == WordSize::Bits16 ? static_cast<std::int16_t>(value) : static_cast<Word>(value);
}

/// Reads decimal digits after an optional sign. A huge number saturates, so that a range check still refuses it.
constexpr std::optional<std::int64_t> parseDecimal(std::string_view text) {
  constexpr std::int64_t saturated = INT64_MAX / 16;
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  std::int64_t value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    if (value < saturated) value = value * 10 + (digit - '0');
  }
  return negative ? -value : value;
}

}  // namespace c488
