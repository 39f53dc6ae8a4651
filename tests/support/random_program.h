#pragma once

#include <array>
#include <functional>

#include "tests/support/harness.h"

namespace c488::testing {

inline constexpr std::array<const char*, 5> years{"w2013", "w2014", "w2015", "w2016", "w2017"};

/// One well-typed program, with nesting, shadowing and recursion.
struct RandomProgram {
  /// In each of `years`.
  std::array<std::string, years.size()> texts;
  /// What it must print and which fault it must end in, found without the compiler or the machine.
  std::function<Outcome(ArgumentOrder, WordSize)> evaluate;
};

RandomProgram randomProgram(unsigned seed);

}  // namespace c488::testing
