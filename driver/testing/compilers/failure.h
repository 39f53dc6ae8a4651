// A test program on which a compiler went wrong, and how that is told to the compiler's author.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/testing/compilers/judge.h"
#include "driver/testing/programs/test_program.h"

namespace c488 {

struct Failure {
  TestProgram program;
  Judgement judgement;
  /// The lines that the program had before it was shrunk, or 0.
  std::size_t linesBefore = 0;

  /// "arrays/lower-bound".
  std::string title() const;
  /// The program, what it should print and what it did, and the audit's findings.
  std::vector<std::string> report() const;
  /// The program with its input and expectations as comments, for `--check`.
  std::string asFile() const;
  /// Whether it tells nothing that the other does not.
  bool repeats(const Failure& other) const;
};

std::size_t lineCount(std::string_view text);

}  // namespace c488
