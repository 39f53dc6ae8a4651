#pragma once

#include <string>
#include <vector>

namespace c488 {

struct FoundPrograms {
  std::vector<std::string> programs;
  /// Whatever else in the folders may be a submission: other files, links to folders, and folders with nothing in them.
  std::vector<std::string> passedOver;
};

/// The files named, and the programs in the folders named, each folder's in sorted order.
FoundPrograms findPrograms(const std::vector<std::string>& paths);

}  // namespace c488
