#pragma once

#include "driver/run/run_result.h"
#include "semantics/compilation.h"

// Shows what was compiled, for either machine: `-D x`, `-D y`, `--emit=asm` and the size in `--stats`.

namespace c488 {

Statistic codeSize(const Program& program);
/// The listing, with the source's lines among the instructions. Gives a warning for each place that an edit may break.
std::vector<Diagnostic> dumpCode(const Program& program, const SourceText& file, Output& output);
/// Every scope with its routines and variables, or, for assembly, the labels.
void dumpSymbols(const Program& program, const SourceText& source, Output& output);

}  // namespace c488
