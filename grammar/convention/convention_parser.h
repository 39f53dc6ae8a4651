#pragma once

#include "semantics/assembly_habits.h"
#include "semantics/convention/convention_reader.h"

namespace c488 {

/// Defined in convention.y.
void parseConvention(const Compilation& compilation, ConventionReader& actions);

}  // namespace c488
