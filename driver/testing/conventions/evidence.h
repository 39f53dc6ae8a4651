// Notes what the templates do as they run. No verdict rests on this: it serves to find the line to blame.
#pragma once

#include "driver/testing/conventions/watched_run.h"

namespace c488 {

/// This instruction of a template is about to run.
void noteSuspicions(WatchedRun& run, const Row& row, const Instruction& instruction);
/// The same, once it is known to keep within its record.
void noteEffects(WatchedRun& run, const Row& row, const Instruction& instruction);

void notePassageBegins(WatchedRun& run, const Passage& passage);
void notePassageEnds(WatchedRun& run, const Passage& passage);

}  // namespace c488
