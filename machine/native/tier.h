#pragma once

#include <memory>

#include "machine/fast/engine.h"
#include "machine/native/policy.h"
#include "machine/native/report.h"

// The way into this folder: a just-in-time compiler, the tier above the fast engine. These words are used throughout:
//
//   op          a handler of the fast engine, which does the work of several instructions (machine/fast/op.h)
//   bail        to leave for the reference engine when a check fails, so that no fault is implemented twice
//   checkpoint  the instruction that a bail goes back to: the last at which nothing was pending
//   gate        a loop's head or a call, where the ops stop to count visits and, once it is hot, enter native code
//   unit        what is compiled at one time: a routine, or the code from some point on (unit.h)
//   cell        a word as memory holds it (machine/memory.h)
//   slot        a word of memory, or a display entry, whose place is known while compiling (value_ranges.h)
//   budget      the steps that native code may still run. It pays for steps by taking them off the budget, and when
//               none is left it polls: it asks the runtime for more, which is when a run can be stopped

namespace c488::native {

/// Native code for the fast engine's loops and calls. Where there can be none, it leaves that engine as it is, and the
/// report says why.
std::unique_ptr<fast::Tier> makeTier(fast::CodeCache& cache, const Policy& policy, Report& report);

}  // namespace c488::native
