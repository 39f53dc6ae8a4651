// An interpreter of program trees. It finds what a test program should print without the compiler or the machine, so
// it is a check on both.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "codegen/convention.h"
#include "driver/testing/programs/program_tree.h"
#include "machine/fault.h"
#include "machine/word.h"

namespace c488 {

struct EvaluatorSettings {
  // The order of evaluation, where the language or a half-built compiler leaves it open.
  ArgumentOrder arguments = ArgumentOrder::FirstToLast;
  bool valueBeforeTarget = false;
  bool shortCircuits = true;

  // The limits, beyond which the run ends in a fault.
  Word greatest = maxInteger(WordSize::Bits16);
  std::int64_t mostSteps = 200'000;
  int deepestCalls = 60;
};

struct Evaluation {
  std::string output;
  std::optional<FaultCode> fault;
  std::size_t inputsRead = 0;

  bool operator==(const Evaluation&) const = default;
};

/// The tree must be well formed and spelt as usual, and its text must compile.
Evaluation evaluate(const ProgramTree& program, std::span<const Word> input, const EvaluatorSettings& settings);

}  // namespace c488
