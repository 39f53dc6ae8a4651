// A program to try a compiler on, with its input and the answers that are right.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/testing/programs/phase.h"
#include "driver/testing/programs/program_tree.h"

namespace c488 {

/// What a run prints, and how it ends.
struct Answer {
  std::string output;
  /// The code of the fault that ends it, if one does.
  std::string fault = {};
  /// It comes from `% expect:` comments, which cannot show the blanks at the end of a line, nor a last line end.
  bool isFromComments = false;
};

/// Why a program is not valid.
struct Flaw {
  std::string code;
  /// "on line 3: `x` is not declared". Empty if only a comment says that there is an error.
  std::string detail = {};
  /// The scanner or the parser can see it.
  bool isInSyntax = false;
  /// The course's own scanner lets it pass, so nobody must find it.
  bool isLeftOpen = false;
  /// The program has no other error, which could cover up a missing check.
  bool isAlone = false;
  /// For a syntax error, the two tokens between which the parser stops.
  std::string place = {};
};

/// "arrays/lower-bound", or a file's name.
inline std::string titleOf(Stage stage, const std::string& name) {
  return stage == Stage::Named ? name : std::string(nameOf(stage)) + "/" + name;
}

struct TestProgram {
  Stage stage;
  std::string name;
  std::string text;
  std::string input = {};
  /// Any of them is right. Empty if it has a flaw.
  std::vector<Answer> answers = {};
  std::optional<Flaw> flaw = {};
  /// For one that can be shrunk.
  std::optional<ProgramTree> tree = {};
  /// For a named file whose comments expect what our own compiler does not do: a sentence that says so.
  std::string caveat = {};

  /// A parser must accept what only a checker can see to be wrong.
  bool mustBeRejected(Phase phase) const { return flaw && (flaw->isInSyntax || phase != Phase::Parser); }
  std::string title() const { return titleOf(stage, name); }
};

}  // namespace c488
