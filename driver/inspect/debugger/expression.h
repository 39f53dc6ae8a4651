#pragma once

#include "driver/inspect/debugger/paused_program.h"

// The expressions that a user types. They are the language's own, with C's spellings too, and also `*ADDRESS`,
// `&VARIABLE`, `LEVEL:OFFSET`, `$pc` and `$msp`. Each of these throws `CommandError`.

namespace c488 {

struct Evaluated {
  std::int64_t number = 0;
  Type type = Type::Integer;
  /// If it is a variable, an element, a whole array or a word.
  std::optional<Location> location = {};
};

/// A value that is defined.
Evaluated evaluate(const PausedProgram& paused, std::string_view text);
Location locate(const PausedProgram& paused, std::string_view text);
/// An address in memory. As in C, the name of an array, a routine or a label stands for its address.
Address addressIn(const PausedProgram& paused, std::string_view text);
/// "x = 7", or "a = [1, undefined]".
std::string describeValue(const PausedProgram& paused, std::string_view text, std::optional<Notation> notation);
/// For a condition, whose names mean nothing until the program gets there.
void checkSyntax(const PausedProgram& paused, std::string_view text);

}  // namespace c488
