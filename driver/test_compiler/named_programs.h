#pragma once

#include "driver/options.h"
#include "driver/test_programs/author.h"

namespace c488 {

/// A user's own file, with the answers that our compiler gives for the input in its comments.
TestProgram namedProgram(const std::string& path, const Options& options);

}  // namespace c488
