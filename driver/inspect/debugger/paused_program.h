#pragma once

#include "codegen/listing.h"
#include "driver/inspect/debugger/command_error.h"
#include "driver/inspect/debugger/notation.h"
#include "driver/run/inspector.h"
#include "machine/text/words.h"
#include "semantics/source_text.h"

// What the debugger can show of a paused program, and what the names that a user types mean there.

namespace c488 {

/// Words of memory that a user has named.
struct Location {
  std::string name;
  Address address = 0;
  Word words = 0;
  const VariableInfo* variable = nullptr;
  /// The index, within the variable, of the first word.
  Word firstIndex = 0;

  bool isWholeArray() const { return variable != nullptr && variable->dimensions.count > 0 && name == variable->name; }
};

/// A paused program, in the terms that a user types and reads: lines, routines and variables.
class PausedProgram {
 public:
  PausedProgram(const MachineProgram& program, const SourceText& source, const Machine& machine,
                const ShadowStack* shadow, Output& output);

  const Inspector& inspector() const { return inspector_; }
  const Machine& machine() const { return machine_; }
  bool hasFrames() const { return !map_.routines.empty(); }
  /// The frame that `print`, `frame` and `finish` speak of. 0 is the innermost.
  std::size_t selected = 0;

  /// "LINE", "ROUTINE" or "LABEL", each with or without "FILE:" before it; or "*ADDRESS".
  std::vector<Address> addressesOf(std::string_view where) const;
  /// What follows "FILE:", if that is the program's file. Otherwise all of it.
  std::string_view withoutFileName(std::string_view where) const;
  /// The first instruction of the routine or label with this name.
  std::optional<Address> entryOf(std::string_view name) const;
  /// With no subscripts, all of it.
  Location variableNamed(std::string_view name, std::span<const std::int64_t> subscripts) const;
  /// Null unless the name means a constant here.
  const ConstantInfo* constantNamed(std::string_view name) const;
  /// Whether the word belongs to a variable of the outermost scope, which lasts for the whole run.
  bool isGlobal(Address address) const;
  /// The routines or labels, and the variables in scope.
  std::vector<std::string_view> names() const;
  /// "x = 7".
  std::string describe(const Location& location, std::optional<Notation> notation = {}) const;
  enum class Variables : bool { All, Parameters };
  /// The same for each that the frame holds now.
  std::vector<std::string> describeVariables(const Frame& frame, Variables wanted) const;
  /// As memory has it now, with the listing's comment.
  std::string listedInstruction(Address address) const;
  /// "f(n = 2) at line 5, called from line 9".
  std::string frameLine(const std::vector<Frame>& frames, std::size_t index) const;
  std::vector<Frame> frames() const { return inspector_.callStack(machine_); }
  std::optional<int> lineOf(Address address) const;
  Address selectedPc() const { return selected == 0 ? machine_.registers.pc : frames().at(selected).pc; }
  std::optional<int> selectedLine() const { return lineOf(selectedPc()); }

  void showPlace(bool withFrame) const;
  void showInstruction() const;
  void showVariables(Variables wanted) const;
  /// The routine that holds the address, or the instructions around it if there are no routines.
  void showCode(Address around) const;
  void showFrame() const;
  void showStack() const;
  void showSource(int first, int last) const;

 private:
  /// All of it, in the frame that declares it.
  Location locationOf(const VariableInfo& variable, const Frame* frame) const;
  std::string valueOf(const Location& location, std::optional<Notation> notation) const;
  Address firstStatementOf(RoutineId routine) const;

  const ProgramMap& map_;
  const SourceText& source_;
  const Machine& machine_;
  Output& output_;
  Inspector inspector_;
  std::vector<ListingLine> listing_;
};

}  // namespace c488
