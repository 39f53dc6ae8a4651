#pragma once

#include "driver/cli/workspace.h"

namespace c488 {

/// `--test-compiler`: tries a student's compiler on the staged suite, on generated programs and on named files.
ExitStatus testCompiler(Workspace& workspace);

}  // namespace c488
