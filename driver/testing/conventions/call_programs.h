// The programs that --test-convention compiles under a design.
#pragma once

#include "driver/testing/programs/program_factory.h"

namespace c488 {

/// How far the programs go.
struct TestedSizes {
  static constexpr Level level = 11;
  static constexpr Word parameters = 24;
  static constexpr Word localWords = 1000;
};

/// The first ones have parameters and locals in every record, since those tell best which line is to blame.
std::vector<TestProgram> callPrograms(const ProgramFactory& factory);

/// Calls a function `f(a, b)` and then a procedure `p(a, b)`. Each has a local `v`, and `p` may have a scope with a
/// `w`.
TestProgram recordsProgram(const ProgramFactory& factory, bool hasScope);
/// Recursion, three levels deep, on which designs' costs are compared.
TestProgram costsProgram(const ProgramFactory& factory);

}  // namespace c488
