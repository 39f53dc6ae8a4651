#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "machine/fast/op.h"
#include "machine/handlers.h"

// Ops that build records, keep the display, and move between blocks.

namespace c488::fast {

struct ConstantWord {
  Word position;
  Cell value;
};

struct DisplayWord {
  Word position;
  const DisplayEntry* entry;
};

inline constexpr std::size_t maxConstantWords = 4;
inline constexpr std::size_t maxDisplayWords = 2;

/// Pushes the words of a record that cannot fault: return addresses, links, and UNDEFINED.
template <std::size_t constantCount, std::size_t displayCount>
struct Fill {
  std::array<ConstantWord, constantCount> constants;
  std::array<DisplayWord, displayCount> displays;

  Outcome perform(const Hot& hot) const {
#pragma GCC unroll 4
    for (const ConstantWord word : constants) hot.fp[word.position] = word.value;
#pragma GCC unroll 2
    for (const DisplayWord word : displays) hot.fp[word.position] = word.entry->value;
    return Outcome::Next;
  }
};

/// SETD of a stack position, which becomes the frame pointer.
struct NewFrame {
  DisplayEntry* entry;
  Word position;
  /// Measured from the new frame pointer.
  RoomGuard room;
};

template <std::size_t constantCount, std::size_t displayCount>
struct Enter {
  NewFrame frame;
  Fill<constantCount, displayCount> fill;

  Outcome perform(Hot& hot) const {
    Cell* record = hot.fp + frame.position;
    if (!frame.room.admits(record)) return Outcome::Bail;
    fill.perform(hot);
    hot.state->point(*frame.entry, record);
    hot.fp = record;
    return Outcome::Next;
  }
};

/// DUPN of a constant.
struct Repeat {
  Word position;
  Word count;
  Cell value;

  Outcome perform(const Hot& hot) const {
    // One slice of steps could fill memory thousands of times.
    if (!hot.state->machine->heartbeat.allows(count)) return Outcome::Bail;
    std::fill_n(hot.fp + position, count, value);
    return Outcome::Next;
  }
};

/// `ADDR k offset; LOAD; SETD k-1`, for each level from one entry down to the last. Doing part of it twice does no
/// harm.
struct FollowLinks {
  DisplayEntry* from;
  const DisplayEntry* last;
  Word offset;
  Word clearance;

  Outcome perform(const Hot& hot) const {
    const std::uintptr_t settled = std::bit_cast<std::uintptr_t>(hot.fp) - clearance * sizeof(Cell);
    DisplayEntry* entry = from;
    do {
      if (std::bit_cast<std::uintptr_t>(entry->record) >= settled) return Outcome::Bail;
      const Cell link = entry->record[offset];
      --entry;
      if (link != entry->value) [[unlikely]] {
        if (!hot.state->restore(*entry, link)) return Outcome::Bail;
      }
    } while (entry != last);
    return Outcome::Next;
  }
};

/// SETD of a stack word.
struct Restore {
  DisplayEntry* entry;
  Word position;

  Outcome perform(const Hot& hot) const { return nextIf(hot.state->restore(*entry, hot.fp[position])); }
};

struct OpenScopes {
  DisplayEntry* first;
  DeferredScopes scopes;

  Outcome perform(const Hot& hot) const {
    hot.state->openScopes(hot.fp, first, scopes);
    return Outcome::Next;
  }
};

struct CheckRoom {
  RoomGuard room;

  Outcome perform(const Hot& hot) const { return nextIf(room.admits(hot.fp)); }
};

/// Leaves any new greatest depth of the stack to the reference engine, which records it exactly.
struct CheckPeak {
  Word depth;

  Outcome perform(const Hot& hot) const {
    return nextIf(hot.fp - hot.state->cells + depth <= hot.state->machine->registers.peak);
  }
};

/// Calls the reference handler of an instruction that works only on the top of the stack.
struct Interpret {
  Instruction instruction;
  Word depth;

  Outcome perform(const Hot& hot) const {
    return nextIf(tryOnTop(*hot.state->machine, instruction, static_cast<Address>(hot.fp - hot.state->cells + depth)));
  }
};

struct Jump {
  Link link;

  static Outcome perform(const Hot& /*hot*/) { return Outcome::Taken; }
};

/// Stands in for a block that has not been translated yet.
struct Stub {
  Link* link;
};

/// Ends a block where the next frame pointer is not known ahead: at a return, or after the display is restored.
struct Leave {
  /// Unused when its entry is null.
  Restore restore;
  FollowLinks links;
  /// One stack word to move, as a SWAP leaves it. It moves onto itself when there is none.
  Word moveFrom;
  Word moveTo;
  /// The position of the return address, or else the address to go on at.
  Word target;
  Word depth;
  StepCount steps;

  /// A place that this op has gone to before. Trying these first lets the processor guess the next frame pointer,
  /// instead of waiting for a chain of loads.
  struct Arrival {
    Cell target = UINT32_MAX;
    Word shift = 0;
    Entry entry{};
  };
  mutable std::array<Arrival, 3> arrivals;
};

struct LeaveShape {
  bool restores;
  bool followsLinks;
  bool moves;
  bool returns;
};

/// Goes on at an address that the op has not remembered.
[[gnu::noinline]] inline void arriveByTable(const Op* op, Cell* fp, Cell target, StepCount budget, RunState* state) {
  const Leave& leave = static_cast<const OpWith<Leave>*>(op)->body;
  Cell* top = fp + leave.depth;
  const Entry* entry = state->code[target].entry;
  if (entry == nullptr || budget < 0 || !entry->admits(top - entry->depth)) {
    state->machine->registers.pc = static_cast<Address>(target);
    state->machine->registers.msp = static_cast<Address>(top - state->cells);
    return stopAt<Stop::Jumped>(op, fp, 0, budget, state);
  }
  for (Leave::Arrival& arrival : leave.arrivals) {
    if (arrival.target != target && arrival.entry.first != nullptr) continue;
    arrival = {target, leave.depth - entry->depth, *entry};
    break;
  }
  return dispatch(entry->first, top - entry->depth, Cell{0}, budget, state);
}

template <LeaveShape shape>
[[gnu::flatten]] void runLeave(const Op* op, Cell* fp, Cell accumulator, StepCount budget, RunState* state) {
  const Leave& leave = static_cast<const OpWith<Leave>*>(op)->body;
  const Hot hot{fp, 0, budget, state};
  const Cell target = shape.returns ? fp[leave.target] - state->zero : static_cast<Cell>(leave.target);
  if ((shape.returns && target >= state->codeSize) || (shape.restores && leave.restore.perform(hot) == Outcome::Bail) ||
      (shape.followsLinks && leave.links.perform(hot) == Outcome::Bail)) [[unlikely]] {
    return stopAt<Stop::Bailed>(op, fp, 0, budget, state);
  }
  if (shape.moves) fp[leave.moveTo] = fp[leave.moveFrom];
  budget -= leave.steps;
#pragma GCC unroll 3
  for (const Leave::Arrival& arrival : std::span(leave.arrivals).first(shape.returns ? leave.arrivals.size() : 1)) {
    if ((!shape.returns || arrival.target == target) && budget >= 0 && arrival.entry.admits(fp + arrival.shift)) {
      return dispatch(arrival.entry.first, fp + arrival.shift, accumulator, budget, state);
    }
  }
  return arriveByTable(op, fp, target, budget, state);
}

}  // namespace c488::fast
