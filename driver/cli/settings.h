#pragma once

#include "driver/cli/options.h"
#include "driver/inspect/compare/against.h"
#include "driver/inspect/compare/convention_costs.h"
#include "driver/inspect/debugger/debugger.h"
#include "driver/inspect/observed_run.h"
#include "driver/inspect/viewer/page.h"
#include "driver/testing/compilers/test_command.h"
#include "driver/testing/marking/check_command.h"

// The part of the command line that each tool is given.

namespace c488 {

RunSettings runSettings(const Options& options);
Observers observers(const Options& options);
CostSettings costSettings(const Options& options, std::string_view dialect);
ViewSettings viewSettings(const Options& options);
DebugSettings debugSettings(const Options& options);
CheckSettings checkSettings(const Options& options);
MarkingSettings markingSettings(const Options& options);
CompilerTestSettings compilerTestSettings(const Options& options);

// `--against` reads two files. `--dialect=dump` is about the code, and a year's dialect about its source.

AgainstSettings againstSettings(const Options& options);
/// For loading the code: without the options that are meant for its source.
Options optionsForCode(Options options);

}  // namespace c488
