#pragma once

#include "machine/oz/code.h"

namespace c488::oz {

/// An `observed` run gets handlers that also keep what a display of the frames needs.
Handler handlerFor(Opcode opcode, bool observed);

}  // namespace c488::oz
