#pragma once

#include "driver/testing/verdict.h"
#include "machine/output.h"

namespace c488 {

/// `--junit`: the verdicts as the XML report that test servers read.
void writeJUnit(const std::vector<Verdict>& verdicts, Output& output);

}  // namespace c488
