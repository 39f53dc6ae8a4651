#pragma once

#include "driver/cli/options.h"
#include "grammar/compiler.h"

namespace c488 {

/// A warning for each option that would change nothing for this program, and an error for each that asks for what it
/// cannot give.
std::vector<Diagnostic> optionsThatDoNotApply(const Options& options, const CompileResult& compiled);

}  // namespace c488
