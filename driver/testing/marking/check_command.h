#pragma once

#include "driver/system/channels.h"
#include "driver/testing/marking/checker.h"

// `--check`: checks each program in a process of its own, and reports in the order of the files.

namespace c488 {

struct MarkingSettings {
  /// Files and folders.
  std::vector<std::string> submissions;
  /// Empty if each program's comments say what to expect.
  std::string casesFolder = {};
  CheckSettings check = {};
  /// How many processes run at once.
  unsigned jobs = 1;
  /// In seconds, for each run. The run's own supervisor keeps it, and a process that is overdue even so is killed.
  std::optional<double> timeout = {};
};

ExitStatus checkAll(const MarkingSettings& settings, Channels& channels);

}  // namespace c488
