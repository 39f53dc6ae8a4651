#pragma once

#include "driver/options.h"

namespace c488 {

/// The step limit of `--check` when `--max-steps` is not given.
inline constexpr StepCount defaultCheckSteps = 100'000'000;

struct Verdict {
  std::string file;
  /// Empty if the program did what its comments say.
  std::vector<std::string> differences;
  bool unreadable = false;
  double seconds = 0;

  bool passed() const { return differences.empty(); }
};

Verdict check(const SourceText& source, const Options& options);
Verdict checkFile(const std::string& path, const Options& options);

/// The files named, and the programs in the folders named, each folder's in sorted order.
std::vector<std::string> findPrograms(const std::vector<std::string>& paths);

}  // namespace c488
