#pragma once

#include "driver/cli/workspace.h"

namespace c488 {

/// Reads one program, compiles it, and does with it what the options say.
ExitStatus processFile(const std::string& path, Workspace& workspace);

}  // namespace c488
