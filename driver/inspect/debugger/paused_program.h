#pragma once

#include <stdexcept>

#include "codegen/listing.h"
#include "driver/inspect/audit/audit.h"
#include "driver/run/inspector.h"
#include "machine/text/words.h"
#include "semantics/source_text.h"

// What the debugger can show of a paused program, and what the names that a user types mean there.

namespace c488 {

/// A command that cannot be carried out, and why.
class CommandError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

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

  /// "LINE", "ROUTINE", "LABEL" or "*ADDRESS".
  std::vector<Address> addressesOf(std::string_view where) const;
  /// With no subscripts, all of it.
  Location variableNamed(std::string_view name, std::span<const std::int64_t> subscripts) const;
  /// Null unless the name means a constant here.
  const ConstantInfo* constantNamed(std::string_view name) const;
  /// Whether the word belongs to a variable of the outermost scope, which lasts for the whole run.
  bool isGlobal(Address address) const;
  /// The routines or labels, and the variables in scope.
  std::vector<std::string_view> names() const;
  /// "x = 7".
  std::string describe(const Location& location) const;
  std::vector<Frame> frames() const { return inspector_.callStack(machine_); }
  std::optional<int> lineOf(Address address) const;
  std::optional<int> selectedLine() const;

  void showPlace(bool withFrame) const;
  void showInstruction() const;
  enum class Variables : bool { All, Parameters };
  void showVariables(Variables wanted) const;
  /// The routine that holds the address, or the instructions around it if there are no routines.
  void showCode(Address around) const;
  void showBacktrace() const;
  /// For code that has no side table.
  void showBacktrace(const std::vector<InferredCall>& calls, const CodeSurvey& survey) const;
  void showFrame() const;
  void showStack() const;
  void showSource(int first, int last) const;

 private:
  void showCalls(std::size_t count, const std::function<std::string(std::size_t)>& lineOfCall) const;
  std::string frameLine(const std::vector<Frame>& frames, std::size_t index) const;
  std::string valueOf(const Location& location) const;
  Address firstStatementOf(RoutineId routine) const;

  const ProgramMap& map_;
  const SourceText& source_;
  const Machine& machine_;
  Output& output_;
  Inspector inspector_;
  std::vector<ListingLine> listing_;
};

}  // namespace c488
