#pragma once

#include "driver/check/expectations.h"
#include "driver/check/verdict.h"
#include "machine/output.h"

namespace c488 {

/// One input, and the output that every submission must give for it.
struct Case {
  std::string name;
  Expectations expected;
};

/// Each NAME.out of the folder with its NAME.in, in order of name.
std::vector<Case> readCases(const std::string& folder);

/// A row for each submission, with a 1 or a 0 for each case.
void writeMarks(const std::vector<Verdict>& verdicts, const std::vector<Case>& cases, Output& output);

}  // namespace c488
