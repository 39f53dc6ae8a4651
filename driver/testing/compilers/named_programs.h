#pragma once

#include "driver/cli/options.h"
#include "driver/testing/programs/program_factory.h"

namespace c488 {

/// A user's own file, with the answers that our compiler gives for the input in its comments.
TestProgram namedProgram(const std::string& path, const Options& options);

}  // namespace c488
