#pragma once

#include "codegen/program_map.h"
#include "machine/output.h"
#include "semantics/source_text.h"

namespace c488 {

/// Every scope with its routines and variables, or, for assembly, the labels.
void dumpSymbols(const MachineProgram& program, const SourceText& source, Output& output);

}  // namespace c488
