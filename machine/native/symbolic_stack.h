#pragma once

#include "machine/fast/pending_stack.h"
#include "machine/native/arithmetic.h"

// The machine's stack as the compiler sees it. After `ADDR 0 1; LOAD; PUSH 2; ADD` the top is only a pending value, "a
// variable plus 2", and this emits the native code for it once it is needed. It makes every check that the
// instructions would, except those that the value ranges say will pass. tier.h defines checkpoint and slot.

namespace c488::native {

using fast::Value;

class SymbolicStack final : public fast::PendingStack {
 public:
  SymbolicStack(PathState& path, Word depth) : PendingStack(depth), path_(path), unit_(path.unit) {}

  Operand evaluate(const Value& value);
  /// True unless the value is 0.
  Condition conditionOf(const Value& value);
  /// What a display entry holds.
  Operand displayEntry(Level level);
  void setDisplay(Level level, const Value& value);
  /// The address, if it is exactly known and `admit` takes it.
  std::optional<Slot> slotAt(const Operand& address);

  void checkpoint(Address pc, Word steps) override;
  void requireRoom(fast::Room room) override;
  void reach(Word depth) override;
  void flush() override;
  void store(const Value& address, const Value& value) override;
  void print(Opcode opcode, const Value& value) override;

 private:
  enum class Access : bool { Load, Store };

  void fill(Word value, Word count) override;
  void printText(char character);
  Operand number(const Value& value) { return path_.asNumber(evaluate(value)); }
  Operand integer(const Operand& value) {
    return path_.checkRange(value, -maxInteger(path_.word), maxInteger(path_.word));
  }
  Operand calculate(const Value& value);
  Operand offsetBy(const Operand& address, const Operand& distance);
  Operand recordAddress(Level level, Word offset);
  /// It may be UNDEFINED.
  Operand load(const Value& address);
  Operand resolve(const Value& address);
  /// Tries to make sure that every address in the range is a word in memory that no slot of another base can be. That
  /// may add to what the unit assumes, or emit a check. False if it cannot be done.
  bool admit(const Fact& addresses, Access access);
  /// For any other address.
  Sum checkedAtRunTime(const Operand& address, Access access);

  PathState& path_;
  Unit& unit_;
  Word checkpointSteps_ = 0;
  std::optional<Word> stepsAfterText_;
};

}  // namespace c488::native
