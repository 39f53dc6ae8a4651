#pragma once

#include "codegen/oz/program.h"

namespace c488::oz {

/// Puts a file that was compiled by itself on the end of a program. Each number in it moves up by as many of that thing
/// as the program has, except that a definition of the library which both name is shared.
void link(Program& program, const Program& added);

}  // namespace c488::oz
