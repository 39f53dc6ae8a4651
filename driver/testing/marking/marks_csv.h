#pragma once

#include "driver/testing/marking/cases.h"
#include "driver/testing/verdict.h"
#include "machine/output.h"

namespace c488 {

/// `--csv`: a row for each submission, with a 1 or a 0 for each case.
void writeMarks(const std::vector<Verdict>& verdicts, const std::vector<Case>& cases, Output& output);

}  // namespace c488
