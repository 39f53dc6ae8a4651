#pragma once

#include "machine/oz/code.h"

namespace c488::oz {

/// An `observed` run gets handlers that also keep what a display of the frames needs.
void precomputeHandlers(std::span<Instruction> code, bool observed);

}  // namespace c488::oz
