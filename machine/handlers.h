#pragma once

#include "machine/opcode.h"

namespace c488 {

class Machine;

/// Carries out one instruction whole, or reports a fault and changes nothing.
using Handler = void (*)(Machine&, const Instruction&);

Handler handlerFor(Opcode opcode);

/// For an engine that counts steps and keeps `msp` by itself: runs an instruction that works only on the top of the
/// stack. False if it would fault.
bool tryOnTop(Machine& machine, const Instruction& instruction, Address msp);

}  // namespace c488
