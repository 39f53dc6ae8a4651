#pragma once

#include <bit>

#include "machine/dispatch.h"
#include "machine/fast/value.h"
#include "machine/machine.h"

// An op does the work of a run of instructions. It checks everything before it changes anything that a program can
// see. If a check fails it bails: the reference engine resumes from the op's checkpoint, and finds out what is wrong.
// Stack words are named by their position, a distance from the frame pointer that is known when the op is made.

namespace c488::fast {

inline constexpr Level noLevel = -1;

/// Scopes without variables that the program has opened, at consecutive levels and positions, but whose saved
/// display entries nobody has needed yet.
struct DeferredScopes {
  Level firstLevel = 0;
  Word firstPosition = 0;
  Word count = 0;

  bool operator==(const DeferredScopes&) const = default;
};

/// What a block of ops may assume when it starts.
struct Context {
  /// The level whose display entry is the frame pointer, if one is.
  Level anchor = noLevel;
  /// The position of `msp`.
  Word depth = 0;
  DeferredScopes scopes;

  bool operator==(const Context&) const = default;
};

/// An instruction before which the machine's whole state is in memory.
struct Checkpoint {
  Address pc;
  /// Instructions run since the block began.
  Word steps;
  Context context;
};

/// The frame pointers at which a `Room` fits the stack.
struct RoomGuard {
  std::uintptr_t lowest;
  std::uintptr_t span;

  bool admits(const Cell* frame) const { return std::bit_cast<std::uintptr_t>(frame) - lowest < span; }

  static RoomGuard of(Room room, const Machine& machine) {
    const std::int64_t lowest = std::int64_t{machine.bottom} - room.low;
    const std::int64_t span = std::max<std::int64_t>(0, std::int64_t{machine.mlp} - room.high - lowest);
    return {std::bit_cast<std::uintptr_t>(machine.memory.cells()) + static_cast<std::uintptr_t>(lowest) * sizeof(Cell),
            static_cast<std::uintptr_t>(span) * sizeof(Cell)};
  }
};

struct Op;
struct RunState;

/// A block that a computed branch may enter.
struct Entry {
  const Op* first;
  const DisplayEntry* anchor;
  Word depth;
  RoomGuard room;

  bool admits(const Cell* frame) const { return (anchor == nullptr || anchor->record == frame) && room.admits(frame); }
};

/// What is known about one address of the code.
struct CodeWord {
  const Entry* entry;
  /// One more than the level that is likely to be the anchor here, or 0.
  std::int16_t levelHint;
  bool followsBranch;
  bool translated;
  /// The program has stored into it, so it is left to the reference engine.
  bool rewritten;
  /// Ops stop here, to let native code take over.
  bool isGate;
};

enum class Stop : std::uint8_t { Bailed, SliceUsed, Unlinked, Jumped, Gate };

struct RunState {
  Cell zero;
  Cell greatest;
  Cell* cells;
  Cell* bottom;
  /// The cell for the address of the stack's bottom, and how far above that SETD allows.
  Cell bottomValue;
  Cell stackSize;
  Cell* emptyRecord;
  const CodeWord* code;
  Cell codeSize;
  Machine* machine;

  // Where and why the handlers returned. After `Jumped` the machine's own pc and msp say where.
  Stop stop;
  const Op* op;
  Cell* fp;
  StepCount budget;

  void point(DisplayEntry& entry, Cell* record) const { entry = {record, static_cast<Cell>(record - cells) + zero}; }

  /// SETD, unless it would fault.
  bool restore(DisplayEntry& entry, Cell value) const {
    const Cell height = value - bottomValue;
    if (height <= stackSize) [[likely]] {
      entry = {bottom + height, value};
      return true;
    }
    constexpr Cell emptyValue = 1;
    if (value == emptyValue) entry = {emptyRecord, value};
    return value == emptyValue;
  }

  void openScopes(Cell* frame, DisplayEntry* entry, const DeferredScopes& scopes) const {
    Cell* saved = frame + scopes.firstPosition;
    for (const Cell* end = saved + scopes.count; saved != end; ++saved) {
      *saved = entry->value;
      point(*entry++, saved + 1);
    }
  }
};

using OpHandler = void (*)(const Op* op, Cell* fp, Cell accumulator, StepCount budget, RunState* state);

struct Op {
  OpHandler handler;
  const Checkpoint* checkpoint;
};

template <typename Body>
struct OpWith : Op {
  Body body;
};

/// The handlers' arguments, which stay in the processor's registers.
struct Hot {
  Cell* fp;
  Cell accumulator;
  StepCount budget;
  RunState* state;
};

/// A branch whose target is resolved ahead of time. Taking it pays for the steps of the block so far.
struct Link {
  const Op* target;
  StepCount steps;
};

enum class Outcome : std::uint8_t { Next, Bail, Taken };

constexpr Outcome nextIf(bool checksPassed) { return checksPassed ? Outcome::Next : Outcome::Bail; }

template <Stop reason>
[[gnu::noinline]] void stopAt(const Op* op, Cell* fp, Cell /*accumulator*/, StepCount budget, RunState* state) {
  state->stop = reason;
  state->op = op;
  state->fp = fp;
  state->budget = budget;
}

/// The handler of an op whose body is `Body`, and of the ops of types `Fused` that lie straight after it.
template <typename Body, typename... Fused>
[[gnu::flatten]] void run(const Op* op, Cell* fp, Cell accumulator, StepCount budget, RunState* state) {
  const auto* self = static_cast<const OpWith<Body>*>(op);
  Hot hot{fp, accumulator, budget, state};
  const Outcome outcome = self->body.perform(hot);
  if (outcome == Outcome::Bail) [[unlikely]] {
    return stopAt<Stop::Bailed>(op, fp, 0, budget, state);
  }
  if constexpr (requires { self->body.link; }) {
    if (outcome == Outcome::Taken) {
      budget -= self->body.link.steps;
      if (budget < 0) [[unlikely]] {
        return stopAt<Stop::SliceUsed>(self->body.link.target, fp, 0, budget, state);
      }
      return dispatch(self->body.link.target, fp, hot.accumulator, budget, state);
    }
  }
  if constexpr (sizeof...(Fused) > 0) {
    return run<Fused...>(self + 1, hot.fp, hot.accumulator, budget, state);
  } else {
    return dispatch<Op>(self + 1, hot.fp, hot.accumulator, budget, state);
  }
}

}  // namespace c488::fast
