// Cuts down a program on which a compiler fails, one edit at a time, for as long as the compiler still fails.
#pragma once

#include <cstdint>
#include <functional>

#include "driver/testing/programs/program_tree.h"

namespace c488 {

/// How the compiler did on one candidate. One that is not a valid program counts as passed.
enum class Trial : std::uint8_t { Fails, Passes, OutOfTime };

/// `test` is given all sorts of candidates. It must turn away those that are not valid programs, which is quick, before
/// it asks the compiler, which is slow.
ProgramTree shrink(ProgramTree program, const std::function<Trial(const ProgramTree&)>& test);

}  // namespace c488
