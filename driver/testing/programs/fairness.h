// The rules for a fair test: a program that every right compiler accepts, and for which each gives the same answer. So
// it fits the course's machines, never faults, and leans on nothing that the course left open.
#pragma once

#include <array>
#include <optional>

#include "driver/testing/programs/evaluator.h"
#include "driver/testing/programs/program_tree.h"
#include "machine/word.h"

namespace c488 {

/// A test reads as many of these as it needs.
inline constexpr std::array<Word, 24> testInput{3, 7,  -2, 5, 1,  4, 9, 6,  -8, 0, 12, 2,
                                                8, -5, 3,  1, 10, 7, 4, -1, 6,  2, 9,  5};

/// Our own compiler must take the program without a warning, and make at most this much code of it. The smaller of the
/// course's machines has 8,192 words, and a student's code may be several times as long as ours.
inline constexpr Address mostFairCodeWords = 1600;

/// What a test may count on, though not every compiler has it.
struct Assumptions {
  /// An inner name may hide an outer one.
  bool shadowing = false;
  /// `and` and `or` skip an operand that does not matter.
  bool shortCircuits = false;
};

/// The rules that need no run. The tree must be well formed, and spelt as usual.
bool hasFairShape(const ProgramTree& program, Assumptions assumed);

/// What it does with `testInput`, if it ends well within the limits, and does the same in every order of evaluation.
/// Its text must compile.
std::optional<Evaluation> fairEvaluation(const ProgramTree& program, Assumptions assumed);

}  // namespace c488
