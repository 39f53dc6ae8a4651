#pragma once

#include "machine/oz/code.h"

namespace c488::oz {

/// A number, an atom, a name or a string, as a program would write it so as to get exactly that value.
std::string literalText(const Constant& literal, const Code& code);

}  // namespace c488::oz
