// A test program on which a compiler went wrong, and how that is told to the compiler's author.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/testing/compilers/judgement.h"
#include "driver/testing/programs/test_program.h"

namespace c488 {

struct Failure {
  TestProgram program;
  Judgement judgement;
  /// The lines that the program had before it was shrunk, or 0.
  std::size_t linesBefore = 0;

  /// The program, what it should print and what it did, and the judgement's remarks.
  std::vector<std::string> report() const;
  /// Saves the program in the folder, with its input and expectations as comments, and gives the path.
  std::string keepIn(const std::string& folder) const;
};

std::size_t lineCount(std::string_view text);

/// In quotes and on one line, from a little before `offset`.
std::string shownFrom(std::string_view output, std::size_t offset);

}  // namespace c488
