// Makes the programs that --test-compiler tries, in one dialect: those of suite.txt, and random ones. Each is printed
// from a tree, and has the answer that the evaluator finds for that tree.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/test_program.h"
#include "grammar/dialect.h"

namespace c488 {

class ProgramFactory {
 public:
  explicit ProgramFactory(const Dialect& dialect) : dialect_(dialect.name), printer_(dialect.phrases) {}

  /// The programs of suite.txt that the dialect can write.
  std::vector<TestProgram> suite() const;
  /// A random program that prints something, and has only these stages' features.
  TestProgram generated(unsigned seed, int number, StageSet stages) const;
  /// The tree as a test, if it is a fair one: every right compiler accepts it, and gives the same answer. The rules are
  /// in fairness.h.
  std::optional<TestProgram> fair(const ProgramTree& tree, StageSet stages) const;

 private:
  /// Nothing unless this is the first error that our own compiler finds in it.
  std::optional<TestProgram> withError(const ProgramTree& tree, const std::string& code) const;

  std::string_view dialect_;
  ProgramPrinter printer_;
};

}  // namespace c488
