// One random change to a valid program. Nothing here knows whether the result is valid: our own front end judges that.
#pragma once

#include <optional>
#include <span>

#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/random_source.h"

namespace c488 {

/// A name, a type, an operator, an argument, a subscript, a declaration or a jump is changed, added or taken away.
/// The tree may come back as it was, or badly formed.
ProgramTree withMeaningChanged(ProgramTree program, RandomSource& random);

/// One form is misspelt, perhaps with one of the dialect's `spellings`.
ProgramTree withSpellingChanged(ProgramTree program, const ProgramPrinter& printer,
                                std::span<const std::string_view> spellings, RandomSource& random);

}  // namespace c488
