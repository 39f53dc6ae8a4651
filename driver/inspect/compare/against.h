#pragma once

#include "driver/cli/workspace.h"

namespace c488 {

/// The options for loading the code under test: without those that are meant for its source.
Options optionsForCode(Options options);

/// `--against`: runs another compiler's code and our own compile of its source on the same input, and reports where
/// they first part.
ExitStatus runAgainstSource(const Program& program, const SourceText& text, Input& input, Workspace& workspace);

}  // namespace c488
