#pragma once

#include <span>

#include "codegen/record_layout.h"
#include "driver/testing/programs/program_tree.h"
#include "machine/fault.h"

namespace c488 {

/// The choices that a compiler makes where the language, or a half-built compiler, leaves one.
struct Latitude {
  ArgumentOrder arguments = ArgumentOrder::FirstToLast;
  bool valueBeforeTarget = false;
  bool skipsRightOperand = true;
  /// A result beyond this is an overflow.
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

/// What a tree does, found without the compiler or the machine. It must be well formed, and its text must compile.
Evaluation evaluate(const ProgramTree& program, std::span<const Word> input, const Latitude& latitude);

}  // namespace c488
