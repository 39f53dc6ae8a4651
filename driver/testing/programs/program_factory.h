// Makes a test program of a tree, in one dialect, and makes random ones. A valid one has the answer that the evaluator
// finds for its tree. Any other has the flaw that our own front end finds in its text.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "driver/testing/programs/generator.h"
#include "driver/testing/programs/test_program.h"
#include "grammar/dialect.h"
#include "machine/text/format.h"

namespace c488 {

/// All that a generated program depends on, besides its number.
struct Generation {
  unsigned seed = 1;
  /// A parser's or a checker's programs have one mutation each.
  Phase phase = Phase::Compiler;
  Repertoire repertoire = {};
};

/// "1-69", by which a report names a generated program.
inline std::string generatedName(unsigned seed, int number) { return format("{}-{}", seed, number); }

class ProgramFactory {
 public:
  explicit ProgramFactory(const Dialect& dialect) : dialect_(dialect), printer_(dialect.phrases) {}

  const Dialect& dialect() const { return dialect_; }
  const ProgramPrinter& printer() const { return printer_; }
  /// Whether the course lets a compiler differ from ours in what this stage tries.
  bool isLeftOpen(Stage stage) const;

  /// Nothing if so much is avoided that no program can be made.
  std::optional<TestProgram> generated(const Generation& generation, int number) const;

  /// The tree as a test, if it is a fair one: every right compiler accepts it, and gives the same answer. The rules are
  /// in fairness.h.
  std::optional<TestProgram> fair(const ProgramTree& tree, Assumptions assumed) const;
  /// The tree as a test, if it has an error.
  std::optional<TestProgram> flawed(const ProgramTree& tree) const;
  /// The tree as a smaller form of `original`, if it still must be accepted, or still must be rejected for the same
  /// flaw.
  std::optional<TestProgram> inPlaceOf(const TestProgram& original, const ProgramTree& tree, Phase phase,
                                       Assumptions assumed) const;

 private:
  std::optional<TestProgram> mutant(const ProgramTree& tree, const Generation& generation, int number,
                                    RandomSource& random) const;

  Dialect dialect_;
  ProgramPrinter printer_;
};

}  // namespace c488
