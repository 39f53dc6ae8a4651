// One test program, running under a design, with all that the rules and their explanations need to know of it.
#pragma once

#include <map>

#include "driver/run/record_layout.h"
#include "semantics/diagnostic.h"
#include "semantics/source_text.h"

namespace c488 {

/// A broken rule.
struct Breach {
  std::string_view code;
  /// The line of the design that is to blame.
  DesignLine line;
  std::string message;
  std::vector<Note> notes = {};
  /// How many instructions had run.
  StepCount step = 0;
};

/// A template has taken a word of known purpose off the stack, or stored over it.
struct Loss {
  WordOrigin word;
  Word value;
  DesignLine line;
  Instruction instruction;
  StepCount step;

  bool isOverwritten() const { return instruction.opcode == Opcode::Store; }
};

/// The latest SETD of one level.
struct DisplaySetting {
  /// None if no template has set it.
  DesignLine line = DesignLine::None;
  /// The word that it took.
  WordOrigin word = {};
  /// The record that it was working on, as that was then.
  ShadowRecord record = {};
  StepCount step = 0;
  /// The program's code has since run with this value, and it was right.
  bool wasRight = false;
};

struct Suspicion {
  DesignLine line;
  std::string message;
};

/// What a call's templates have done, beyond what its shadow record says.
struct CallFacts {
  std::vector<Word> arguments;
  Address mspBeforeResult = 0;
  /// The words that `[result]` added to the stack, unless `[exit]` expects some.
  Word growthInResult = 0;
  /// The STORE that took the function's value, and the word that it replaced.
  DesignLine valueStoredBy = DesignLine::None;
  WordOrigin replacedByValue = {};
  Address valueStoredAt = 0;
  /// The words above its locals, when its body began, that have no known use.
  Word spareWords = 0;
  DesignLine spareWordsMadeBy = DesignLine::None;
  /// The SETD that pointed its own display entry, or another, into it.
  DesignLine pointedAtBy = DesignLine::None;
  Level levelPointed = 0;
  bool lacksReturnAddress = false;
  /// The first thing that it did which is almost surely a slip, though no rule forbids it.
  std::optional<Suspicion> suspicion = {};
};

/// Picks out a word by its origin and its value.
using WordTest = std::function<bool(const WordOrigin&, Word)>;

struct WatchedRun {
  const MachineProgram& program;
  const SourceText& source;
  const Machine& machine;
  const ShadowStack& shadow;
  const RecordLayouts& layouts;
  std::vector<Loss> losses = {};
  std::vector<DisplaySetting> settings = std::vector<DisplaySetting>(machine.shape.display);
  std::map<RecordId, CallFacts> calls = {};
  /// What each line of the design became, the last time that it ran.
  std::map<DesignLine, Instruction> latestInstructions = {};

  const Convention& design() const { return *program.map.convention; }
  const RoutineInfo& routineOf(const ShadowRecord& record) const { return program.map.routines[record.routine]; }
  const RoutineDesign& designOf(const ShadowRecord& record) const { return design().of(routineOf(record).isFunction); }
  const CallFacts& factsOf(const ShadowRecord& record) const { return calls.at(record.id); }
  Address msp() const { return machine.registers.msp; }
  DesignLine endOf(Section section) const { return design().section(section).last; }
  Section sectionOf(DesignLine line) const { return design().at(line).section; }
  Note noteAt(DesignLine line, std::string message) const { return {std::move(message), design().at(line).code}; }

  /// The record at this level that the code of `from` means.
  const ShadowRecord& recordAt(Level level, const ShadowRecord& from) const;
  /// The highest word of the record that `isWanted`, if any is still on the stack.
  std::optional<Address> find(const ShadowRecord& record, const WordTest& isWanted) const;
  const Loss* latestLoss(const WordTest& isWanted) const;

  /// The rows of `[call]`, from the label `back` on.
  std::span<const Row> rowsAfterBack(const ShadowRecord& call) const;
  bool comesFromAddr(const WordOrigin& word) const;
  /// The lowest word that the instruction would take off the stack.
  std::int64_t lowestTakenBy(const Instruction& instruction) const;

  // Words for messages.

  /// "`f(2)`", "the main program" or "the scope on line 3".
  std::string nameOf(const ShadowRecord& record) const;
  /// "the call of `f(2)`", or a scope's name.
  std::string nameOfWork(const ShadowRecord& record) const {
    return (record.isScope ? "" : "the call of ") + nameOf(record);
  }
  /// "the return address", or "the word from line 8 (padding)".
  std::string describe(const WordOrigin& word) const;
  std::string describeValue(Word value) const;
  /// "argument 1, argument 2 and the return address", for the words from `first` up to `end`.
  std::string describeWords(Address first, Address end) const;
};

}  // namespace c488
