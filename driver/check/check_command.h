#pragma once

#include "driver/workspace.h"

namespace c488 {

/// `--check`: checks every program on all cores, then reports in the order of the files.
ExitStatus checkAll(Workspace& workspace);

}  // namespace c488
