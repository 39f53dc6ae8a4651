// A program to try a compiler on, with its input and the answers that are right.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/testing/programs/program_tree.h"
#include "driver/testing/programs/stage.h"

namespace c488 {

/// What a run prints, and how it ends.
struct Answer {
  std::string output;
  /// The code of the fault that ends it, if one does.
  std::string fault = {};
};

struct TestProgram {
  Stage stage;
  std::string name;
  std::string text;
  std::string input = {};
  /// Any of them is right. Empty if the program must be rejected.
  std::vector<Answer> answers = {};
  /// Why it must be rejected.
  std::string errorCode = {};
  /// For one that can be shrunk.
  std::optional<ProgramTree> tree = {};
};

}  // namespace c488
