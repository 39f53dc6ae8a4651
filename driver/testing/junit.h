#pragma once

#include "driver/testing/verdict.h"
#include "machine/output.h"

namespace c488 {

void writeJUnit(const std::vector<Verdict>& verdicts, Output& output);

}  // namespace c488
