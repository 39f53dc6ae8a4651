#pragma once

#include "driver/run/run_settings.h"
#include "driver/testing/programs/test_program.h"
#include "grammar/dialect.h"

namespace c488 {

/// A user's own file as a test program. It must do what its `% expect` comments say, or if it has none, what our own
/// compiler makes it do. `notes` gets a line for each comment that only looks like an expectation.
TestProgram namedProgram(const std::string& path, const Dialect& dialect, const RunSettings& settings,
                         std::vector<std::string>& notes);

}  // namespace c488
