#pragma once

#include <string>

#include "machine/word.h"

// gdb's formats, as in `print/x` and `x/8d`.

namespace c488 {

/// Each is the letter that asks for it.
enum class Notation : char {
  Decimal = 'd',
  Unsigned = 'u',
  Hexadecimal = 'x',
  Octal = 'o',
  Binary = 't',
  Character = 'c',
  Instruction = 'i'
};

/// What follows the slash.
struct ValueFormat {
  std::optional<std::int64_t> count;
  std::optional<Notation> notation;
};

/// Takes "/8d" off the front of a command's argument, if it is there. Throws `CommandError`.
ValueFormat takeFormat(std::string_view& argument);

/// A negative number has the bits of a word, or 32 if it does not fit one. `Instruction` gives decimal.
std::string inNotation(std::int64_t number, Notation notation, WordSize word);
/// The same for a word of memory, which may be undefined.
std::string wordInNotation(Word value, Notation notation, WordSize word);

}  // namespace c488
