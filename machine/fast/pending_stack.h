#pragma once

#include <deque>
#include <vector>

#include "machine/fast/code_cache.h"
#include "machine/fast/selector.h"

namespace c488::fast {

/// The machine's stack as the translator sees it: words that are in memory, and above them the pending values that
/// the instructions since the checkpoint have pushed.
class PendingStack {
 public:
  /// `room`, if there is one, is the check that guards the block, to be widened as the block needs.
  PendingStack(CodeCache& cache, OpWriter& writer, const Context& context, RoomGuard* room);

  /// The positions that any block which starts in `context` may use without a check.
  static Room roomPromised(const Context& context);

  const Context& context() const { return context_; }
  Word depth() const { return context_.depth; }
  /// Memory is up to date beneath this position.
  Word settled() const;
  bool isEmpty() const { return pending_.empty(); }
  const std::vector<const Value*>& pending() const { return pending_; }

  const Value& make(const Value& value) { return values_.emplace_back(value); }
  const Value& peek(Word below = 0);
  void push(const Value& value);
  const Value& pop();
  /// Whether the top `count` words can be dropped without computing them.
  bool canDrop(Word count) const;
  void drop(Word count);
  void requireRoom(Room room);
  /// Notes that the instructions take the stack this deep, if only for a moment.
  void reach(Word depth);

  /// Starts afresh at an instruction before which nothing is pending.
  void checkpoint(Address pc, Word steps);
  /// Whether writing the values beneath the top `count` would destroy a word that a bail still needs.
  bool overlapsCheckpoint(Word count) const;
  Selector selector();
  /// Writes the pending values to memory.
  void flush();
  /// Flushes, and makes `position` the record of `level` and the frame pointer.
  void enter(Level level, Word position);
  /// Whether `enter` has just put display[`level`] at this offset of the new record.
  bool justSaved(Level level, Word offset) const;
  /// Pushes `count` copies of a constant straight to memory.
  void repeat(Word value, Word count);
  /// An instruction has left `change` more words in memory.
  void settle(Word change);

  bool deferScope(Level level);
  bool cancelScope(Level level);
  bool defers(Level level) const;
  void openScopes();

 private:
  struct Header {
    std::vector<ConstantWord> constants;
    std::vector<DisplayWord> displays;
  };

  Word floor() const { return depth() - static_cast<Word>(pending_.size()); }
  /// Writes everything but what one `Fill` can write, and returns that.
  Header flushExceptHeader();

  CodeCache& cache_;
  OpWriter& writer_;
  Context context_;
  Checkpoint checkpoint_{};
  Checkpoint* recorded_ = nullptr;
  const void* opsWhenRecorded_ = nullptr;
  std::vector<const Value*> pending_;
  std::deque<Value> values_;
  /// The lowest that the stack has been since the checkpoint.
  Word lowWater_;
  Room verified_;
  RoomGuard* room_;
  CheckPeak* peak_ = nullptr;
  /// What the latest `enter` saved, at offsets in its record, and where the ops ended then.
  std::vector<DisplayWord> saved_;
  const void* opsWhenEntered_ = nullptr;
};

}  // namespace c488::fast
