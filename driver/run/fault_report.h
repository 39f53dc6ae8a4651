#pragma once

#include "driver/run/shadow_stack.h"
#include "machine/machine.h"
#include "semantics/diagnostic.h"
#include "semantics/source_text.h"

namespace c488 {

/// Tells a faulted machine's trouble in the terms of the source: the line, the values and the call chain.
Diagnostic explainFault(const Machine& machine, const MachineProgram& program, const SourceText& source,
                        const ShadowStack* shadow = nullptr);

/// Adds a note for each call under way in compiled code.
void addCalls(Diagnostic& diagnostic, const Machine& machine, const MachineProgram& program,
              const ShadowStack* shadow = nullptr);

/// The text that an instruction came from, if it has any.
std::optional<Span> spanOfInstruction(const ProgramMap& map, Address address);

/// The line that holds `offset`, from there on.
Span restOfLine(const SourceText& source, SourceOffset offset);

}  // namespace c488
