#pragma once

#include "driver/cli/options.h"
#include "grammar/compiler.h"

namespace c488 {

/// `--against`: compares the code with its source, and then opens its run if `--view` or `--debug` asks for that.
ExitStatus runAgainst(const CompileResult& code, const SourceText& text, const Options& options, Input& input,
                      Channels& channels);

}  // namespace c488
