// `--gradescope` and `--markus`: marks in the formats that those two systems read.
#pragma once

#include <string>
#include <vector>

#include "driver/system/channels.h"
#include "driver/testing/verdict.h"

namespace c488 {

/// One test, as a student sees it there.
struct Score {
  std::string name;
  std::vector<std::string> lines = {};
  std::size_t earned = 0;
  std::size_t total = 1;
  /// It could not be run to its end, so `earned` is not the last word.
  bool isIncomplete = false;
  double seconds = 0;

  /// One mark, for one program.
  static Score of(std::string name, const Verdict& verdict);
};

/// To whichever of the two files are asked for.
void writeScores(const std::vector<Score>& scores, Channels& channels);

}  // namespace c488
