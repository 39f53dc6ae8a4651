#pragma once

#include "machine/opcode.h"

namespace c488 {

class Machine;

/// Carries out one instruction whole, or reports a fault and changes nothing.
using Handler = void (*)(Machine&, const Instruction&);

Handler handlerFor(Opcode opcode);

}  // namespace c488
