#pragma once

#include <cstdint>

#include "driver/testing/programs/program_tree.h"

namespace c488 {

enum class Trial : std::uint8_t { Fails, DoesNot, OutOfTime };

/// Cuts a failing program down for as long as it still fails. `tryIt` is given all sorts of edits, and must turn away
/// those that are not valid programs, which is quick, before it asks the compiler under test, which is slow.
ProgramTree shrink(ProgramTree program, const std::function<Trial(const ProgramTree&)>& tryIt);

}  // namespace c488
