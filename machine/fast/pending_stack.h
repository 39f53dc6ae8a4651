#pragma once

#include <deque>
#include <vector>

#include "machine/fast/value.h"

namespace c488::fast {

/// The machine's stack as the translator sees it: words that are in memory, and above them the pending values that
/// the instructions since the checkpoint have pushed. A subclass turns values into ops, or into native code.
class PendingStack {
 public:
  explicit PendingStack(Word depth) : depth_(depth), lowWater_(depth), checkpointDepth_(depth) {}
  PendingStack(const PendingStack&) = delete;
  PendingStack& operator=(const PendingStack&) = delete;
  virtual ~PendingStack() = default;

  Word depth() const { return depth_; }
  bool isEmpty() const { return pending_.empty(); }
  const std::vector<const Value*>& pending() const { return pending_; }

  /// To compute all the pending values, from the bottom up, and keep them.
  int registersNeeded() const;

  const Value& make(const Value& formula);
  const Value& peek(Word below = 0);
  void push(const Value& value);
  const Value& pop();
  /// Whether the top `count` words can be dropped without computing them.
  bool canDrop(Word count) const;
  /// Whether writing the values beneath the top `count` would destroy a word that a bail still needs.
  bool overlapsCheckpoint(Word count) const;
  /// Pushes `count` copies of a constant straight to memory.
  void repeat(Word value, Word count);
  /// An instruction has left `change` more words in memory.
  void settle(Word change) { depth_ += change; }

  virtual void drop(Word count);
  /// Starts afresh at an instruction before which nothing is pending.
  virtual void checkpoint(Address pc, Word steps);
  /// Memory is up to date beneath this position.
  virtual Word settled() const { return lowWater_; }

  virtual void requireRoom(Room room) = 0;
  /// Notes that the instructions take the stack this deep, if only for a moment.
  virtual void reach(Word depth) = 0;
  /// Writes the pending values to memory.
  virtual void flush() = 0;
  virtual void store(const Value& address, const Value& value) = 0;
  virtual void print(Opcode opcode, const Value& value) = 0;

 protected:
  /// Up to so many copies are pushed as any other constants are.
  static constexpr Word fewCopies = 4;

  Word floor() const { return depth_ - static_cast<Word>(pending_.size()); }
  Word checkpointDepth() const { return checkpointDepth_; }
  void clearPending() { pending_.clear(); }
  /// Writes `count` copies from the top of the stack up.
  virtual void fill(Word value, Word count) = 0;

 private:
  Word depth_;
  /// The lowest that the stack has been since the checkpoint.
  Word lowWater_;
  Word checkpointDepth_;
  std::vector<const Value*> pending_;
  std::deque<Value> values_;
};

}  // namespace c488::fast
