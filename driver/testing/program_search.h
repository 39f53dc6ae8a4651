#pragma once

#include <string>
#include <vector>

#include "driver/system/files.h"

// Finds the programs in the files and folders that a command names.

namespace c488 {

struct FoundPrograms {
  std::vector<std::string> programs;
  /// Whatever else in the folders may be a submission: other files, links to folders, and folders with nothing in them.
  std::vector<std::string> passedOver;
  /// For each folder named that holds no program. One student's must not keep the others from their marks.
  std::vector<FileError> troubles;
};

/// The files named, and the programs in the folders named, each folder's in sorted order. Throws if there is none.
FoundPrograms findPrograms(const std::vector<std::string>& paths);

}  // namespace c488
