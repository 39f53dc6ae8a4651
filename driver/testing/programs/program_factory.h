#pragma once

#include <optional>

#include "driver/testing/programs/program_printer.h"
#include "driver/testing/programs/stage.h"
#include "grammar/dialect.h"

namespace c488 {

/// What a compiler's code should do, in one of the ways that are right.
struct Answer {
  std::string output;
  /// The code of the fault that ends it, if one does.
  std::string fault = {};
};

/// A program to try a compiler on.
struct TestProgram {
  Stage stage;
  std::string name;
  std::string text;
  std::string input = {};
  /// Empty if it must be rejected.
  std::vector<Answer> answers = {};
  /// Why it must be rejected.
  std::string errorCode = {};
  /// For one that can be shrunk.
  std::optional<ProgramTree> tree = {};
};

/// Writes test programs in one dialect, each with one right answer for every team.
class ProgramFactory {
 public:
  explicit ProgramFactory(const Dialect& dialect) : dialect_(dialect.name), printer_(dialect.phrases) {}

  /// The programs of suite.txt that the dialect can write.
  std::vector<TestProgram> suite() const;
  TestProgram generated(unsigned seed, int number, StageSet stages) const;
  /// Nothing unless it is valid, never faults, fits the course's machine, and leans on nothing that the course left
  /// open.
  std::optional<TestProgram> fair(const ProgramTree& tree, StageSet stages) const;

 private:
  std::string_view dialect_;
  ProgramPrinter printer_;
};

}  // namespace c488
