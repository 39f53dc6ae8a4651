#pragma once

#include <string>
#include <vector>

#include "driver/testing/expectations.h"

// `--cases`: a marker's folder of inputs and outputs, which every submission is run on.

namespace c488 {

/// One input, and the output that every submission must give for it.
struct Case {
  /// Its path within the folder of cases, without the suffix.
  std::string name;
  Expectations expected;
};

struct FoundCases {
  /// In order of name.
  std::vector<Case> cases;
  /// The files that they were read from.
  std::vector<std::string> files;
  /// What else the folder holds, apart from hidden files.
  std::vector<std::string> passedOver;
};

/// Each NAME.out of the folder, at any depth, with its NAME.in.
FoundCases readCases(const std::string& folder);

/// Whether `readCases` would take a file there for part of a case.
bool wouldBeCaseFile(const std::string& path, const std::string& folder);

}  // namespace c488
