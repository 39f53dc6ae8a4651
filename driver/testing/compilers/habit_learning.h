// Works out a compiler's `Habits` from its runs of the samples. Suppose that it prints:
//
//   for each valid sample         for `n := true`
//   line 2: variable n            line 2: variable n
//   Semantic errors:              Semantic errors:
//   Done in 14 ms                 Oops: bad assignment
//
// The three lines on the left become usual shapes, such as `Done in # ms`. Most valid samples get a line with a
// position, so that is an idle kind of line. Nothing on the right looks like a report, but every semantic error brings
// a line that starts with `Oops:`, so that becomes the opening of one.
#pragma once

#include "driver/testing/compilers/samples.h"

namespace c488 {

/// `settings` has the piping with which the samples were run.
Habits learnHabits(const SampleRuns& runs, JudgeSettings settings);

}  // namespace c488
