#pragma once

#include "codegen/stack_map.h"
#include "machine/machine.h"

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
};

/// A stretch of a record that holds one thing.
struct Field {
  /// From the frame's base.
  Word offset;
  Word words;
  SlotRole role;
  const VariableInfo* variable = nullptr;
  /// For a saved display entry, its level.
  Level level = 0;
};

/// Reads a compiled program's records off a machine, through the layout that its convention declared.
class Inspector {
 public:
  explicit Inspector(const MachineProgram& program);

  const ProgramMap& map() const { return program_.map; }
  const StackMap& stackMap() const { return stackMap_; }
  const RoutineInfo& routineOf(const Frame& frame) const { return map().routines[frame.routine]; }

  /// Innermost first. Empty for code that was not compiled here.
  std::vector<Frame> callStack(const Machine& machine, std::size_t most = SIZE_MAX) const;
  /// The routine's record from its bottom, and, if `withScopes`, the records of the scopes that are open in it.
  std::vector<Field> fields(ScopeId scope, bool withScopes) const;
  ScopeId scopeOf(const Frame& frame) const { return map().scopeAt(frame.pc); }
  /// Where the variable lies in its routine's frame.
  Word offsetInFrame(const VariableInfo& variable) const { return offsetOfScope(variable.scope) + variable.offset; }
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
  void addLocals(std::vector<Field>& fields, ScopeId owner, ScopeId innermost) const;

  const MachineProgram& program_;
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
