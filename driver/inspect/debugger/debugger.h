#pragma once

#include "driver/cli/workspace.h"

namespace c488 {

/// Obeys commands from standard input until it ends. Without `input`, the program reads its lines from there too.
void debug(const MachineProgram& program, const SourceText& source, Input* input, Workspace& workspace);

}  // namespace c488
