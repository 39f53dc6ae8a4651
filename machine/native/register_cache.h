#pragma once

#include <array>
#include <functional>

#include "machine/native/value_ranges.h"

// Register allocation. A register keeps a copy of a slot, a word of memory or a display entry, so that reading it again
// needs no load. A loop's variables may change in their registers alone, which are then dirty until they are written
// back.

namespace c488::native {

/// For each free register, a slot or nothing.
struct Assignment {
  std::array<std::optional<Slot>, freeRegisters> slots{};
  /// The registers whose values memory may lack. Only a loop's variables are left dirty, and never one in an outer
  /// record.
  std::bitset<freeRegisters> isDirty{};

  /// `freeRegisters` if none holds it.
  std::size_t indexOf(Slot slot) const;
  /// The registers that are dirty in `other`, and do not hold the same slots here.
  std::bitset<freeRegisters> lacks(const Assignment& other) const;
};

/// Which registers hold which slots.
class RegisterCache {
 public:
  /// `homes` are where the innermost loop wants its variables. A register plus `toCell` is what memory holds.
  RegisterCache(const Assignment& holds, const Assignment& homes, Processor& processor, std::int64_t toCell)
      : holds_(holds), homes_(homes), processor_(processor), toCell_(toCell) {}

  const Assignment& holds() const { return holds_; }
  /// The register that holds the slot, now in use; or `None`.
  Register use(Slot slot);
  /// A register in use that holds no slot. `liked` saves a move if it can be had.
  Register take(Register liked = Register::None);
  /// The same, and from now on it holds the slot.
  Register takeFor(Slot slot, Register liked = Register::None);
  void put(Register where, Slot slot);
  void release(Register used);
  /// It is a free register that is not in use and holds no slot.
  bool isIdle(Register name) const {
    return indexOf(name) < freeRegisters && uses_[indexOf(name)] == 0 && !holds_.slots[indexOf(name)];
  }
  void releaseAll() { uses_ = {}; }
  /// What these registers hold is lost, even if memory lacks it.
  void forgetIf(const std::function<bool(Slot)>& isStale);

  /// The register has a new value for its slot. False if memory needs that at once.
  bool markDirty(Register changed);
  /// The stores that would bring memory up to date.
  std::vector<Store> writeBacks() const;
  void writeBackIf(const std::function<bool(Slot)>& isWanted);
  /// Writes back, except where `next` has the same slot dirty in the same register.
  void writeBackFor(const Assignment& next);

 private:
  static std::size_t indexOf(Register name) { return static_cast<std::size_t>(name); }
  Register seize(std::size_t index);
  Store storeOf(std::size_t index) const;
  void writeBack(std::size_t index);

  Assignment holds_;
  Assignment homes_;
  Processor& processor_;
  std::int64_t toCell_;
  std::array<int, freeRegisters> uses_{};
  std::array<int, freeRegisters> lastUse_{};
  int time_ = 0;
};

}  // namespace c488::native
