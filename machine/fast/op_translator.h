#pragma once

#include "machine/fast/code_cache.h"

namespace c488::fast {

/// No block runs more instructions than this between two checks of the step budget.
inline constexpr StepCount maxBlockSteps = 384;

/// Translates the code at `address` for branches whose context is known.
const Op* translateBlock(CodeCache& cache, Address address, const Context& context);

/// Translates the code at the machine's pc for computed branches. An anchored entry runs faster, but serves only
/// arrivals with the same stack depth in the current record.
const Entry& translateEntry(CodeCache& cache, bool anchored);

}  // namespace c488::fast
