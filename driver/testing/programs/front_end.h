// What our own scanner, parser and checker find in a test program.
#pragma once

#include <optional>
#include <vector>

#include "driver/testing/programs/test_program.h"
#include "grammar/compiler.h"

namespace c488 {

/// Without blanks, comments and the end of the file.
std::vector<Lexeme> tokensOf(const SourceText& source, const Dialect& dialect);

/// The error that a compiler is surest to find, if there is any: a syntax error before the others.
std::optional<Flaw> flawOf(const SourceText& source, const Dialect& dialect);

}  // namespace c488
