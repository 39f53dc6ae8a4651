#pragma once

#include "codegen/oz/program.h"
#include "machine/oz/machine.h"
#include "semantics/source_text.h"

// Reads the environments of an Oz machine: which identifiers are in scope, and the store variable that each names.

namespace c488::oz {

/// An identifier, and what it names.
struct Entry {
  std::string_view identifier;
  Value value;
};

/// "x" for the first variable that X is declared with, then "x_2". With no identifier, "_1" and then "_2".
std::string nameOfVariable(std::string_view identifier, std::size_t count);

/// Reads environments off a running machine, in the textbook's terms.
class Environments {
 public:
  Environments(const Program& program, const Machine& machine) : program_(program), machine_(machine) {}

  /// What is in scope at a frame's instruction, innermost first.
  std::vector<Entry> at(std::int32_t instruction, const Value* fp, std::size_t most = SIZE_MAX) const;
  std::vector<Entry> contextualEnvironment(Value procedure, std::size_t most = SIZE_MAX) const;

  /// Empty for anything but a variable that has a name or is still unbound.
  std::string variableName(Value value) const;
  /// The variable's name, or else the value.
  std::string target(Value value) const;
  /// "{Y→b, X→a}".
  std::string describe(const std::vector<Entry>& entries) const;
  /// With unbound variables by name.
  std::string valueText(Value value) const;
  /// The identifier for what a suspended thread waits for. Empty if there is none.
  std::string awaitedName(const Thread& thread) const;
  /// The innermost instruction of the program's own that a thread is in.
  std::optional<std::int32_t> placeOf(const Thread& thread) const;
  /// The instruction that has just run, or if that is the library's, the program's nearest.
  std::int32_t placeOfEvent(const Thread& thread, const Instruction& instruction) const;
  /// The file and the line that an instruction was written on. The line is 0 for one of the library.
  LineOrigin originOf(std::int32_t instruction) const;

 private:
  const Program& program_;
  const Machine& machine_;
};

}  // namespace c488::oz
