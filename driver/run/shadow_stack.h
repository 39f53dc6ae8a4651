#pragma once

#include <functional>
#include <memory>

#include "codegen/program_map.h"
#include "driver/run/undo_log.h"
#include "machine/machine.h"

// A user's design may put anything anywhere, so its records cannot be read off the stack. But we made the code, and
// know which instructions begin and end each call. A shadow stack follows the run, and keeps the truth beside it.

namespace c488 {

/// Tells a record from every other of its run, also from those that had its place before it.
enum class RecordId : std::uint32_t { Main };

/// Where a word on the stack, or in the display, came from. It travels with the word through SWAP, DUP, LOAD and STORE.
/// All zeros stands for a word that the program's own code pushed.
struct WordOrigin {
  SlotRole role = SlotRole::Unknown;
  DesignLine madeBy = DesignLine::None;
  /// The line that put it where it is now.
  DesignLine placedBy = DesignLine::None;
  /// An argument's number, from 1, or the level of a saved display entry.
  Word number = 0;
  /// The record whose template placed it.
  RecordId owner = RecordId::Main;

  bool operator==(const WordOrigin&) const = default;
};

/// A call, or a scope with a level of its own, that has begun and not ended.
struct ShadowRecord {
  enum class Stage : std::uint8_t {
    /// The caller is pushing the record and its arguments.
    Building,
    Entering,
    Running,
    /// A function has computed its value, or `[exit]` has begun.
    Leaving,
    /// The caller is tidying up.
    Returned
  };

  RecordId id = RecordId::Main;
  Stage stage = Stage::Running;
  bool isScope = false;
  /// Its own templates have set the display entry of its level.
  bool hasSetDisplay = false;
  /// The routine that is called, or that the scope is in.
  RoutineId routine = RoutineId::Main;
  ScopeId scope = ScopeId::None;
  Level level = 0;
  /// How many routines were running when it began, besides the main program.
  int callsOutside = 0;

  // Other records, by their places on the shadow stack.
  /// The one whose code began it.
  std::size_t caller = 0;
  /// The one at the level below, in the program's text.
  std::size_t outer = 0;
  /// Itself, or for a scope the call that it is in.
  std::size_t call = 0;

  /// `msp` when it began.
  Address floor = 0;
  /// What its display entry was given.
  Address base = 0;
  /// `msp` when its body began.
  Address top = 0;
  /// The branch that entered it.
  Address branch = 0;
  /// The part of `[call]` that is running or waiting, and the part of `[result]` before a value.
  PassageId callPassage = PassageId::None;
  PassageId resultPassage = PassageId::None;
  /// A function's, once it has been computed.
  Word value = 0;

  /// Its body has not begun.
  bool isOpening() const { return stage < Stage::Running; }
  bool isActive() const { return stage != Stage::Building && stage != Stage::Returned; }
};

/// How a template took the run somewhere that the compiler never meant it to go.
struct Derailment {
  PassageId passage;
  /// The record that it was working on.
  ShadowRecord record;
  /// The last instruction that it ran, and whether that branched.
  Address from;
  bool hasBranched;
  Address to;
};

class ShadowStack {
 public:
  enum class Edge : bool { Begins, Ends };

  /// The machine has not run yet.
  ShadowStack(const MachineProgram& program, const Machine& machine);

  /// Null unless the program has a user's design.
  static std::unique_ptr<ShadowStack> ifNeeded(const MachineProgram& program, const Machine& machine) {
    return program.hasUsersDesign() ? std::make_unique<ShadowStack>(program, machine) : nullptr;
  }

  /// `takeStep` runs one instruction.
  template <typename TakeStep>
  void follow(const TakeStep& takeStep) {
    const Before before = lookAhead();
    takeStep();
    if (machine_.running()) account(before);
  }

  /// Outermost first. Once the run is derailed, only the main program's is left.
  std::span<const ShadowRecord> records() const { return std::span(records_).first(state_.records); }
  const ShadowRecord& top() const { return records().back(); }
  /// The record that the running template works on.
  const ShadowRecord& subject() const { return records_[subjectIndex()]; }
  /// The record whose names the program's own code would use here.
  const ShadowRecord& context() const { return top().isActive() ? top() : records_[top().caller]; }
  int callDepth() const {
    return top().callsOutside + (top().isActive() && !top().isScope && top().id != RecordId::Main ? 1 : 0);
  }
  /// Null while the program's own code runs.
  const Passage* passage() const { return state_.passage == PassageId::None ? nullptr : &passageAt(state_.passage); }
  const Passage& passageAt(PassageId id) const { return map_.passages[id]; }
  const std::optional<Derailment>& derailment() const { return state_.derailment; }
  /// There must be one.
  std::string describeDerailment() const;
  /// What the function that returned last had computed.
  Word latestValue() const { return state_.latestValue; }

  const WordOrigin& originOf(Address address) const { return origins_[address]; }
  const WordOrigin& originOfDisplay(Level level) const { return origins_[displayIndex(level)]; }
  /// Whether a local of this record, at this address, would share its word with something else.
  bool isTaken(Address address, const ShadowRecord& record) const;

  /// Hears of each passage. When one ends, its record is still there.
  std::function<void(Edge, const Passage&)> listener;

  // For a debugger.
  void remember() { remembers_ = true; }
  /// The machine has gone back.
  void rewind();
  void forgetUpTo(StepCount step);

 private:
  /// What an instruction will have overwritten once it has run.
  struct Before {
    Address pc;
    Address msp;
    Instruction instruction;
    /// For LOAD and STORE.
    Address address;
  };

  struct State {
    std::size_t records = 0;
    std::uint32_t recordsMade = 0;
    PassageId passage = PassageId::None;
    Word latestValue = 0;
    std::optional<Derailment> derailment;
  };

  Before lookAhead() const;
  void account(const Before& before);

  // Words.
  void followOwnInstruction(const Before& before);
  void followTemplateInstruction(const Before& before, const Row& row);
  void setOrigin(std::size_t index, const WordOrigin& origin);
  std::size_t displayIndex(Level level) const { return static_cast<std::size_t>(machine_.shape.memory) + level; }

  // Passages.
  void advance(Address from, bool hasBranched);
  void derail(Address from, bool hasBranched);
  bool isWithin(PassageId id, Address pc) const;
  bool isDue(PassageId id) const;
  void begin(PassageId id);
  void end();
  void enterCallee(Address branch);
  void returnToCaller();
  void push(PassageId id);
  void notify(Edge edge) const;

  std::size_t subjectIndex() const;
  ShadowRecord& edit(std::size_t index);
  ShadowRecord& editTop() { return edit(state_.records - 1); }
  State& editState();
  StepCount now() const { return machine_.registers.steps; }

  const ProgramMap& map_;
  const Machine& machine_;
  /// For each address in the code.
  std::vector<const Row*> rows_;
  std::vector<PassageId> firstPassageAt_;
  /// For a part that is cut off by a hole, the part on the other side.
  Table<PassageId, PassageId> otherParts_;
  Table<RoutineId, PassageId> entries_;

  State state_;
  std::vector<ShadowRecord> records_;
  /// For memory, and then for the display.
  ZeroedArray<WordOrigin> origins_;

  bool remembers_ = false;
  UndoLog<State> stateLog_;
  UndoLog<ShadowRecord> recordLog_;
  UndoLog<WordOrigin> originLog_;
};

/// Takes a step, which the shadow stack follows if there is one.
template <typename TakeStep>
void stepWith(ShadowStack* shadow, const TakeStep& takeStep) {
  shadow != nullptr ? shadow->follow(takeStep) : takeStep();
}

}  // namespace c488
