#pragma once

#include "driver/cli/options.h"

namespace c488 {

/// `--test-convention`: prints the verdict, and opens its run if `--view` or `--debug` asks for that.
ExitStatus runConventionTest(const Options& options, Channels& channels);

}  // namespace c488
