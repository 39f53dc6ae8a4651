#pragma once

#include "machine/native/unit.h"

// What the compiler keeps track of as it follows one path through a block, and the loads, stores and checks that it
// emits from that. If `i` is in a register and known to be from 1 to 40, reading it and checking it against a[1 .. 40]
// emit nothing. tier.h defines bail, checkpoint, unit, cell and slot.

namespace c488::native {

/// A value on its way through an expression: `base + held + offset`. Adding a constant changes only `offset`, and costs
/// no instruction until the value is stored or compared.
struct Operand {
  Fact fact;
  Base base = Base::Zero;
  Register held = Register::None;
  std::int64_t offset = 0;
  /// What it was before a call.
  std::optional<Fact> guess = {};
  /// It is this slot's value plus `shift`, so what is learnt about it is learnt about the slot.
  std::optional<Slot> origin = {};
  std::int64_t shift = 0;

  static Operand exactly(Base base, std::int64_t offset) {
    return {Fact::exactly(base, offset), base, Register::None, offset};
  }
  static Operand constant(std::int64_t value) { return exactly(Base::Zero, value); }
  bool isConstant() const { return fact.isNumber() && fact.isExact(); }
};

/// What is known, what the registers hold, and where a bail goes. A branch copies it.
class PathState {
 public:
  /// With the silent processor it only keeps track.
  PathState(Unit& unit, Block& block, Processor& processor, bool emits, const Assignment& homes);

  // Bailing.

  /// Nothing above `depth` matters any more.
  void checkpoint(Address pc, Word depth, Word steps);
  /// To the checkpoint.
  Label exit();
  Exit exitRecord() const;
  Label exitBy(const Exit& record);
  /// What follows on this path is never run.
  void bail();
  void reach(Word depth) { peak_ = std::max(peak_, depth); }
  /// Records the deepest stack so far, if that is being measured.
  void notePeak();

  // Values. Each of these emits what code it needs.

  Fact anyWord() const { return {Base::Zero, undefinedWord(word), maxInteger(word)}; }
  /// With no base left to add.
  Operand addBase(Operand value);
  /// The same, and its fact is then a range of numbers, not of offsets from a base.
  Operand asNumber(const Operand& value);
  /// With its offset added, so that the register holds the whole number. It must have no base left to add.
  Register intoRegister(const Operand& value);
  /// Bails unless it is in the range. From then on that is known.
  Operand checkRange(const Operand& value, std::int64_t low, std::int64_t high);
  /// The same, for a range of numbers or of addresses in the frame.
  Operand checkFact(const Operand& value, Fact expected);
  /// Takes the range as known. False if the value cannot be in it.
  bool narrow(Operand& value, std::int64_t low, std::int64_t high);

  // Slots.

  Operand read(Slot slot);
  /// From its register, or else from memory, whatever is known of it.
  Operand readMemory(Slot slot);
  Operand loadFrom(Sum address);
  enum class Manner : bool { Stored, Pushed };
  void write(Slot slot, const Operand& value, Manner manner);
  void storeAt(Sum address, const Operand& value);
  /// Splits a value into what an instruction can add by itself.
  Sum sumOf(const Operand& value);
  /// Bails unless the level's record lies where the unit assumes.
  void checkRecord(Level level);

  /// Puts in memory what is only known, or only in a register.
  void writeOut(const std::function<bool(const KnownWord&)>& isWanted);
  /// The level's entry is about to change in memory, so nothing may depend on that any more.
  void releaseRecord(Level level);
  void forget(const std::function<bool(Slot)>& isStale);
  /// Gets each of these slots into its register.
  void arrange(const Assignment& wanted);

  Unit& unit;
  Processor& processor;
  /// False in the analysis, which only gathers facts.
  const bool emits;
  const WordSize word;
  /// Memory keeps the word w as the cell w + cellBias, so that fresh memory, all zeros, is UNDEFINED. A register keeps
  /// it as w + registerBias. Where the two are equal, a load or a store converts nothing.
  const std::int64_t cellBias;
  const std::int64_t registerBias;
  ValueRanges known;
  RegisterCache registers;
  /// The steps since the block began are not in this.
  StepCount owed;
  bool isDead = false;

 private:
  Sum addressOf(Slot slot);
  void loadInto(Register to, Sum address);
  bool hasRoomFor(const KnownWord& added) const;

  Block& block_;
  Exit checkpoint_{};
  Word peak_;
  Label lastExit_ = Label::None;
  std::size_t lastExitIndex_ = 0;
  std::vector<Store> lastWriteBacks_;
};

}  // namespace c488::native
