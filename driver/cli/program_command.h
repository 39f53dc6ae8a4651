#pragma once

#include "driver/cli/options.h"

namespace c488 {

/// For each file in turn: reads it, compiles it, and runs it or hands it to the tool that the options name. Nothing
/// passes from one file to the next but the channels and standard input.
ExitStatus processFiles(const Options& options, Channels& channels);

}  // namespace c488
