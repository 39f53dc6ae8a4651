#pragma once

#include <tuple>

#include "driver/run/stack_map.h"

// Reads the call stack of a stopped 488 machine: which calls are under way, and what each word of their records is.
// Fault reports, `--frames`, the debugger and the viewer all see the stack through this.

namespace c488 {

/// One activation on the stack.
struct Frame {
  RoutineId routine;
  /// What its display entry holds.
  Address base;
  /// The instruction that it is at. In a frame that waits for a call, this is the call's branch.
  Address pc;
  /// The first word above it, temporaries included.
  Address end;
  /// Its lowest word.
  Address floor;
  /// The text of the call that made it.
  Span call{};
  /// Its place on the shadow stack, if there is one.
  std::size_t record = 0;
};

/// A stretch of a record that holds one thing.
struct Field {
  /// From the frame's base.
  Word offset;
  Word words;
  SlotRole role;
  const VariableInfo* variable = nullptr;
  /// For a saved display entry, its level. For an argument, its number.
  Word number = 0;
  /// For a word of a user's design that neither a role nor a variable names.
  std::string label = {};

  bool operator<(const Field& other) const {
    const auto key = [](const Field& each) {
      return std::tie(each.offset, each.words, each.role, each.variable, each.number, each.label);
    };
    return key(*this) < key(other);
  }
};

/// Reads a compiled program's records off a machine. Under a built-in convention it needs nothing but the stack. Under
/// a user's it believes only a shadow stack that has followed the whole run.
class Inspector {
 public:
  explicit Inspector(const MachineProgram& program, const ShadowStack* shadow = nullptr);

  const ProgramMap& map() const { return program_.map; }
  /// It is empty if there is a shadow stack.
  const StackMap& stackMap() const { return stackMap_; }
  const ShadowStack* shadow() const { return shadow_; }
  /// None where no code leads, and in code that was not compiled here.
  RoutineId routineAt(Address address) const;
  const RoutineInfo& routineOf(const Frame& frame) const { return map().routines[frame.routine]; }

  /// Innermost first. Empty for code that was not compiled here, and wherever the calls are in doubt.
  std::vector<Frame> callStack(const Machine& machine, std::size_t most = SIZE_MAX) const;
  /// The routine's record from its bottom, and, if `withScopes`, the records of the scopes that are open in it.
  std::vector<Field> fields(const Frame& frame, bool withScopes) const;
  /// The same for any frame that is in this scope, as the sample call laid it out.
  std::vector<Field> fields(ScopeId scope, bool withScopes) const;
  /// The offset of the lowest word in the routine's record.
  Word bottomOf(const RoutineInfo& routine) const;
  /// What a template pushed a word for, if it lies above the records. Empty if that is not known.
  std::string labelOfTemporary(Address address) const;
  ScopeId scopeOf(const Frame& frame) const;
  /// Where the variable lies, if all of it is in the frame now.
  std::optional<Address> addressOf(const VariableInfo& variable, const Frame& frame) const;
  /// What the function of this frame has just returned.
  Word valueReturned(const Machine& machine, const Frame& frame) const;
  /// The variable that `name` means at the frame's instruction.
  const VariableInfo* find(std::string_view name, const Frame& frame) const;
  const std::vector<const VariableInfo*>& variablesOf(ScopeId scope) const { return variables_[scope]; }

  /// The variable or element that a reference points at.
  struct Referent {
    std::string name;
    RoutineId routine;
  };
  std::optional<Referent> referent(const Machine& machine, const VariableInfo& reference, Address address) const;
  /// The word in a variable's place in its record: "7", or for a reference "→ a[2] = 7".
  std::string describeContent(const Machine& machine, const VariableInfo* variable, Word content) const;
  /// "f(n = 2)".
  std::string describeCall(const Machine& machine, const Frame& frame) const;

 private:
  bool hasOwnLevel(ScopeId scope) const;
  Word offsetOfScope(ScopeId scope) const;
  /// The variables that name the words of a record, by their offsets from its own display entry.
  std::map<Word, const VariableInfo*> localsOf(ScopeId owner, ScopeId innermost) const;
  void addLocals(std::vector<Field>& fields, ScopeId owner, ScopeId innermost, Word first) const;
  std::vector<Frame> walkStack(const Machine& machine, std::size_t most) const;

  // With a shadow stack. These are in watched_records.cpp.
  std::vector<Frame> watchedCalls(const Machine& machine, std::size_t most) const;
  std::vector<Field> watchedFields(const Frame& frame, bool withScopes) const;
  /// The call's own, and then those of the scopes that are open in it.
  std::span<const ShadowRecord> recordsOf(const Frame& frame) const;
  Address baseOf(const ShadowRecord& record) const;
  Field fieldByOrigin(const WordOrigin& origin, Word offset) const;
  void addWatchedFields(std::vector<Field>& fields, const Frame& frame, const ShadowRecord& record, Address end) const;

  const MachineProgram& program_;
  const ShadowStack* shadow_;
  RecordLayouts layouts_;
  StackMap stackMap_;
  Table<ScopeId, std::vector<const VariableInfo*>> variables_;
  /// For a scope with a record of its own, the variables of the inner scopes that share it.
  Table<ScopeId, std::vector<const VariableInfo*>> lodgers_;
};

/// "result", "n", "a[2]", for the word at `index` of the field.
std::string labelOf(const Field& field, Word index);
/// A word as a person would write it: "undefined", "true", "42".
std::string describeWord(Word value, WordSize word, const VariableInfo* variable = nullptr);
/// What a display entry holds: an address, or "empty".
std::string describeBase(Word value, WordSize word);

}  // namespace c488
