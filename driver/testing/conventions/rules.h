// The rules that every call must keep. Each function gives nothing if its rule holds now. Otherwise it works out which
// line of the design is to blame: the one that wrote the wrong word or entry, or else the end of the section that
// should have put it right.
#pragma once

#include "driver/testing/conventions/watched_run.h"

namespace c488 {

/// The program's own code is about to run in `context`. `moment` says when that is: "after the call of `f`".
std::optional<Breach> checkDisplay(const WatchedRun& run, const ShadowRecord& context, const std::string& moment);
/// A SETD has faulted.
Breach explainBadSetD(const WatchedRun& run, const Row& row, Level level);

/// A body is about to run: its own display entry, its parameters and its locals.
std::optional<Breach> checkRecord(const WatchedRun& run, const ShadowRecord& record);
/// `[entry]` has failed before its end. That may only be because it was given a wrong record to work on.
std::optional<Breach> checkRecordSoFar(const WatchedRun& run, const ShadowRecord& record);

/// This instruction is about to run, before a value that may use any variable.
std::optional<Breach> checkVariablesKept(const WatchedRun& run, const Row& row, const Instruction& instruction);
/// Whether one of its locals holds a value, though its body has not begun. No rule forbids that.
bool hasPresetLocal(const WatchedRun& run, const ShadowRecord& record);

/// This BR of `[exit]` is about to run.
std::optional<Breach> checkReturn(const WatchedRun& run, const Row& row);
Breach explainDerailment(const WatchedRun& run, const Derailment& derailment);

/// A call or a scope has ended: the height of the stack, and a function's value.
std::optional<Breach> checkStackAfter(const WatchedRun& run, const ShadowRecord& record);

/// This instruction is about to run. It must neither pop the words beneath its record, nor store outside it.
std::optional<Breach> checkOwnWords(const WatchedRun& run, const Row& row, const Instruction& instruction);

// Moving the blame.

/// The line that `breach` stands on needed one of the record's words, and at `step` took another. This says what became
/// of the right word, and moves the blame to an earlier line if that one destroyed or buried it. False if the record
/// never had such a word.
bool traceWantedWord(const WatchedRun& run, const ShadowRecord& record, const WordTest& isWanted, StepCount step,
                     Breach& breach);

/// If one earlier line explains why the record has so many words too many, moves the blame there.
bool blameForExcess(const WatchedRun& run, const ShadowRecord& record, Word excess, Breach& breach);

/// If the call has done something suspicious on its way here, moves the blame there.
void blameSuspect(const WatchedRun& run, const ShadowRecord& record, Breach& breach);
/// If the line to blame is inside a `for`, says what it became on that pass.
void noteLoopAround(const WatchedRun& run, Breach& breach);

/// Blames a section for what it has not done, which `duty` says: "set display[1] back".
void blameEndOf(const WatchedRun& run, Section section, std::string_view duty, Breach& breach);

/// Puts the breach on another line. `here` is said of that one, and the old message becomes a note.
void moveBlame(const WatchedRun& run, Breach& breach, DesignLine line, const std::string& here);

}  // namespace c488
