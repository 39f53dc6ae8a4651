#pragma once

#include "machine/fast/code_cache.h"
#include "machine/fast/pending_stack.h"
#include "machine/fast/selector.h"

namespace c488::fast {

/// Turns pending values into ops.
class OpStack final : public PendingStack {
 public:
  /// `room`, if there is one, is the check that guards the block, to be widened as the block needs.
  OpStack(CodeCache& cache, OpWriter& writer, const Context& context, RoomGuard* room);

  /// The positions that any block which starts in `context` may use without a check.
  static Room roomPromised(const Context& context);

  Context context() const { return {anchor_, depth(), scopes_}; }
  Selector selector();

  void drop(Word count) override;
  void checkpoint(Address pc, Word steps) override;
  Word settled() const override;
  void requireRoom(Room room) override;
  void reach(Word depth) override;
  void flush() override;
  void store(const Value& address, const Value& value) override { selector().store(address, value); }
  void print(Opcode opcode, const Value& value) override { selector().print(opcode, value); }

  /// Flushes, and makes `position` the record of `level` and the frame pointer.
  void enter(Level level, Word position);
  /// Whether `enter` has just put display[`level`] at this offset of the new record.
  bool justSaved(Level level, Word offset) const;

  bool deferScope(Level level);
  bool cancelScope(Level level);
  bool defers(Level level) const;
  void openScopes();

 private:
  struct Header {
    std::vector<ConstantWord> constants;
    std::vector<DisplayWord> displays;
  };

  void fill(Word value, Word count) override;
  /// Writes everything but what one `Fill` can write, and returns that.
  Header flushExceptHeader();

  CodeCache& cache_;
  OpWriter& writer_;
  Level anchor_;
  DeferredScopes scopes_;
  Checkpoint checkpoint_{};
  Checkpoint* recorded_ = nullptr;
  const void* opsWhenRecorded_ = nullptr;
  Room verified_;
  RoomGuard* room_;
  CheckPeak* peak_ = nullptr;
  /// What the latest `enter` saved, at offsets in its record, and where the ops ended then.
  std::vector<DisplayWord> saved_;
  const void* opsWhenEntered_ = nullptr;
};

}  // namespace c488::fast
