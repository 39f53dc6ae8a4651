// Reads the built-in programs, in no dialect yet, from suite.txt and checks.txt. Those files explain their own layout.
#pragma once

#include <string>
#include <vector>

#include "driver/testing/programs/program_tree.h"
#include "driver/testing/programs/stage.h"

namespace c488 {

struct NamedTree {
  std::string name;
  ProgramTree tree;
};

std::vector<NamedTree> builtInTrees(Stage stage);

}  // namespace c488
