#pragma once

#include <stdexcept>

#include "codegen/listing.h"
#include "driver/debugger/navigator.h"
#include "machine/text/words.h"
#include "semantics/source_text.h"

namespace c488 {

/// A command that cannot be carried out, and why.
class CommandError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Words of memory that a user has named.
struct Location {
  std::string name;
  Address address;
  Word words;
  const VariableInfo* variable;
  Word firstIndex;
};

/// A paused program, in the terms that a user types and reads: lines, routines and variables.
class Scene {
 public:
  Scene(const MachineProgram& program, const SourceText& source, const Machine& machine, Output& output);

  const Inspector& inspector() const { return inspector_; }
  bool hasFrames() const { return !map_.routines.empty(); }
  /// The frame that `print`, `frame` and `finish` speak of. 0 is the innermost.
  std::size_t selected = 0;

  /// "LINE", "ROUTINE", "LABEL" or "*ADDRESS".
  Trigger breakpointAt(std::string_view where, int number) const;
  /// "x", "a[2]", "m[i, 3]", "*ADDRESS" or "LEVEL:OFFSET".
  Location locate(std::string_view text) const;
  std::vector<Frame> frames() const { return inspector_.callStack(machine_); }
  std::optional<int> lineOf(Address address) const;
  std::optional<int> selectedLine() const;

  void showPlace(bool withFrame) const;
  void showInstruction() const;
  void showValue(std::string_view text) const;
  void showLocals() const;
  void showBacktrace() const;
  /// For code that has no side table.
  void showBacktrace(const std::vector<InferredCall>& calls, const CodeSurvey& survey) const;
  void showFrame() const;
  void showStack() const;
  void showSource(int first, int last) const;

 private:
  void showCalls(std::size_t count, const std::function<std::string(std::size_t)>& lineOfCall) const;
  std::string frameLine(const std::vector<Frame>& frames, std::size_t index) const;
  Location locateWord(std::string_view text) const;
  Word numberOf(std::string_view text) const;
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
