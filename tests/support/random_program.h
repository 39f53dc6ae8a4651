#pragma once

#include "driver/testing/programs/evaluator.h"
#include "driver/testing/programs/generator.h"
#include "tests/support/harness.h"

namespace c488::testing {

inline constexpr std::array<const char*, 5> years{"w2013", "w2014", "w2015", "w2016", "w2017"};

/// One well-typed program, which may fault or depend on the order of arguments.
class RandomProgram {
 public:
  static constexpr const char* input = "3 -7 12 5 0 2 9 -1";

  /// The seed also chooses the year.
  explicit RandomProgram(unsigned seed) : year(years.at(seed % years.size())) {
    const ProgramPrinter printer(dialectNamed(year).value().phrases);
    RandomSource random(seed);
    tree = randomProgram(random, printer, {.assumed = {.shadowing = true}}, GeneratorMode::Stress);
    text = printer.write(tree);
  }

  /// What it must do, found without the compiler or the machine.
  Evaluation evaluate(ArgumentOrder order, WordSize word) const {
    return c488::evaluate(tree, std::array{3, -7, 12, 5, 0, 2, 9, -1},
                          {.arguments = order, .greatest = maxInteger(word)});
  }

  std::string year;
  ProgramTree tree{Form::Scope};
  std::string text;
};

}  // namespace c488::testing
