#pragma once

#include <algorithm>
#include <cstring>

#include "machine/word.h"
#include "machine/zeroed_array.h"

namespace c488 {

/// A word as memory holds it: its distance above UNDEFINED. Order is kept and UNDEFINED is 0, so fresh pages need no
/// filling, and one test for zero serves both word sizes.
using Cell = std::uint32_t;

class Memory {
 public:
  /// UNDEFINED cells on both sides, so that the fast engine's check for UNDEFINED also catches a near miss.
  static constexpr Address margin = 512;
  /// Cells beneath the margin, out of any program's reach, where the faster engines keep what they like.
  static constexpr Address scratchSize = 512;

  Memory(Address size, WordSize word)
      : storage_(scratchSize + margin + size + margin), size_(size), zero_(static_cast<Cell>(maxInteger(word)) + 1) {}

  Address size() const { return size_; }
  bool contains(Address address) const { return address >= 0 && address < size_; }
  Word operator[](Address address) const { return wordOf(cells()[address]); }
  void set(Address address, Word value) { cells()[address] = cellOf(value); }

  void fill(Address start, Word count, Cell cell) {
    // UNDEFINED is by far the commonest, and the library fills bytes faster than a loop does.
    if (cell == 0) {
      std::memset(cells() + start, 0, count * sizeof(Cell));
    } else {
      std::fill_n(cells() + start, count, cell);
    }
  }

  Cell* cells() { return storage_.data() + scratchSize + margin; }
  const Cell* cells() const { return storage_.data() + scratchSize + margin; }
  Cell* scratch() { return storage_.data(); }
  Cell cellOf(Word value) const { return static_cast<Cell>(value) + zero_; }
  Word wordOf(Cell cell) const { return static_cast<Word>(cell - zero_); }

 private:
  ZeroedArray<Cell> storage_;
  Address size_;
  Cell zero_;
};

}  // namespace c488
