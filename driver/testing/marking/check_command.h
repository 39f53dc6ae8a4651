#pragma once

#include "driver/cli/workspace.h"

namespace c488 {

/// `--check`: checks each program in a process of its own, on all cores, and reports in the order of the files.
ExitStatus checkAll(Workspace& workspace);

}  // namespace c488
