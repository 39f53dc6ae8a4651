#pragma once

#include "driver/run/run_settings.h"
#include "driver/testing/programs/test_program.h"

namespace c488 {

/// A user's own file as a test program, with the answers that our compiler gives for the input in its comments.
TestProgram namedProgram(const std::string& path, std::string_view dialect, const RunSettings& settings);

}  // namespace c488
