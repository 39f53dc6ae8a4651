#pragma once

#include "driver/system/channels.h"
#include "driver/testing/compilers/test_plan.h"

// `--test-compiler`: tests one student's compiler, or with `--teams` each of a class's, and writes the reports.

namespace c488 {

ExitStatus testCompiler(const CompilerTestSettings& settings, Channels& channels);

}  // namespace c488
