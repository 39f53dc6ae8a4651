// The rules for a fair test: a program that every right compiler accepts, and for which each gives the same answer. So
// it fits the course's machines, never faults, and leans on nothing that the course left open.
#pragma once

#include <array>
#include <optional>

#include "driver/testing/programs/evaluator.h"
#include "driver/testing/programs/program_tree.h"
#include "driver/testing/programs/stage.h"
#include "machine/word.h"

namespace c488 {

/// A test reads as many of these as it needs.
inline constexpr std::array<Word, 24> testInput{3, 7,  -2, 5, 1,  4, 9, 6,  -8, 0, 12, 2,
                                                8, -5, 3,  1, 10, 7, 4, -1, 6,  2, 9,  5};

/// Our own compiler must take the program without a warning, and make at most this much code of it. The smaller of the
/// course's machines has 8,192 words, and a student's code may be several times as long as ours.
inline constexpr Address mostFairCodeWords = 1600;

/// The rules that need no run. The tree must be well formed.
bool hasFairShape(const ProgramTree& program);

/// What it does with `testInput`, if it ends well within the limits, and does the same in every order of evaluation.
/// Only if `stages` has `ShortCircuit` may it count on `and` and `or` to skip an operand. Its text must compile.
std::optional<Evaluation> fairEvaluation(const ProgramTree& program, StageSet stages);

}  // namespace c488
