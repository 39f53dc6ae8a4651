#pragma once

#include <map>
#include <optional>

#include "machine/word.h"

namespace c488 {

/// What is known of a word, in a run that has no input.
struct SymbolicWord {
  enum class Kind : std::uint8_t {
    /// A result, or a word of which nothing is known.
    Number,
    /// A copy of the image's word at `holder`.
    Constant,
    /// It was worked out from `msp`, the display or another pointer, so it moves when they do.
    Pointer
  };

  Kind kind = Kind::Number;
  std::optional<Word> value = std::nullopt;
  Address holder = 0;
  /// It has been in a variable, which on another pass of a loop, or in another call, may hold something else.
  bool varies = false;

  bool isFixed() const { return value && !varies; }
};

/// The machine, part of the way along one path through the code. Nothing is known of what the maps lack.
struct SymbolicState {
  /// From the surest to the least sure.
  enum class Path : std::uint8_t {
    /// Every run goes this way.
    Certain,
    /// It has passed a test that could go either way.
    Possible,
    /// It began in code that no other path has reached, so its callers are unknown.
    Detached
  };

  Path path;
  Address pc;
  Address msp;
  std::map<Address, SymbolicWord> memory = {};
  std::map<Level, std::optional<Word>> display = {};

  SymbolicWord at(Address address) const { return memory.contains(address) ? memory.at(address) : SymbolicWord{}; }
  void push(const SymbolicWord& word) { memory[msp++] = word; }
  SymbolicWord pop() { return at(--msp); }
};

}  // namespace c488
