#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "machine/native/processor.h"

// The facts of value-range analysis: what is known, at one point of the code, about the words that it uses. After
// `i := 1`, i is the constant 1 and need not even be written yet. At the head of `while i <= 40`, it is from 1 up. In
// the body it is from 1 to 40, so `a[i]` needs no check and `i + 1` cannot overflow.

namespace c488::native {

/// What an address is counted from: the display itself, address 0, or the frame, which is where the stack stood when
/// this routine was entered. A base n from 0 up is a record that is reached through the display: whatever display[n]
/// holds.
enum class Base : std::int16_t { Display = -3, Zero = -2, Frame = -1 };

constexpr Base recordAt(Level level) { return static_cast<Base>(level); }
constexpr bool isRecord(Base base) { return static_cast<Level>(base) >= 0; }
constexpr Level levelOf(Base record) { return static_cast<Level>(record); }

/// A word of memory, or an entry of the display. Slots of different bases never overlap, except those of two records.
struct Slot {
  Base base;
  Word offset;

  static constexpr Slot ofDisplay(Level level) { return {Base::Display, level}; }
  auto operator<=>(const Slot&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

/// A value lies from `base + low` to `base + high`.
struct Fact {
  Base base = Base::Zero;
  std::int64_t low = 0;
  std::int64_t high = 0;

  static constexpr Fact exactly(Base base, std::int64_t offset) { return {base, offset, offset}; }
  bool isExact() const { return low == high; }
  bool isNumber() const { return base == Base::Zero; }
  /// Taken as the addresses that it may be.
  bool covers(Slot slot) const { return slot.base == base && slot.offset >= low && slot.offset <= high; }
  bool mayCover(Slot slot) const {
    return covers(slot) || (isRecord(base) && isRecord(slot.base) && base != slot.base);
  }
  bool operator==(const Fact&) const = default;
};

struct KnownWord {
  Slot slot;
  Fact fact;
  /// Memory does not hold it yet. Only an exact fact can wait like this.
  bool isUnwritten = false;
  /// It was so before a call, or a store to an unknown address, and must be checked before it is relied on.
  bool isGuess = false;
  /// It was pushed, not stored. Only such a word is taken for a return address, or kept as a guess.
  bool wasPushed = false;

  bool operator==(const KnownWord&) const = default;
};

/// A display entry has been pointed at this position, which is still on the stack.
struct OpenRecord {
  Level level;
  Word position;

  bool operator==(const OpenRecord&) const = default;
};

struct ValueRanges {
  /// In the order of their slots.
  std::vector<KnownWord> words;
  /// Oldest first. After a call, a level's latest record is the guess for its display entry.
  std::vector<OpenRecord> records;
  /// The levels whose records are known to lie clear of the frame and of the variables at fixed addresses.
  std::bitset<mostLevels> checked;

  const KnownWord* find(Slot slot) const;
  void set(const KnownWord& word);
  void forget(Slot slot);
  /// The level's display entry has changed in memory.
  void forgetRecord(Level level);
  /// Any word of memory may have changed. None may be unwritten.
  void doubtWords();

  struct Joining {
    /// Variables must be in memory by here.
    bool isLoopHead;
    /// Checks of records that the loop makes move out to before it.
    bool hoistsChecks;
    /// A range that grows is made much wider at once, so that the analysis ends.
    bool widens;
    WordSize word;
  };
  /// Keeps what is also true of `other`. Gives whether anything changed.
  bool join(const ValueRanges& other, Joining how);

  bool operator==(const ValueRanges&) const = default;
};

}  // namespace c488::native
