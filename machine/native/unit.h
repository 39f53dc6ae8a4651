#pragma once

#include <algorithm>
#include <set>

#include "machine/native/jit_state.h"
#include "machine/native/register_cache.h"

// A unit is what is compiled at one time: a piece of native code with one way in. It is a routine, or the rest of a
// routine from some point on. Here are its basic blocks, and what it assumes. tier.h defines slot, pay and poll.

namespace c488::native {

/// A call whose routine has been copied into the unit.
struct InlinedCall {
  /// Null for one that the unit itself makes.
  const InlinedCall* caller;
  Address entry;
  Address back;
  /// The depth at the call. The routine's own words lie from there up.
  Word depth;
  /// How many open records are the caller's.
  std::size_t records;

  auto operator<=>(const InlinedCall&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

/// Where a block starts. One address has a block for each depth of the stack, and for each inlined call that reaches
/// it.
struct Point {
  Address pc;
  const InlinedCall* call;
  Word depth;

  auto operator<=>(const Point&) const = default;  // NOLINT(modernize-use-nullptr): an ordering compares with 0
};

struct Block {
  Point start;
  ValueRanges known;
  /// The order in which blocks were found.
  std::size_t number;
  bool isLoopHead = false;
  int joins = 0;
  int backEdgeJoins = 0;

  // What its latest translation found.
  std::vector<Block*> successors = {};
  std::vector<Slot> reads = {};
  std::vector<Slot> stores = {};
  int size = 0;

  // For writing it.
  std::size_t order = SIZE_MAX;
  /// For a block that a later one leads back to, the order of the last that does.
  std::optional<std::size_t> loopEnd = {};
  Label label = Label::None;
  /// What the registers hold at its start. Until it is written, what all the ways to it so far agree on.
  std::optional<Assignment> registers = {};
  /// Steps that have been run by its start, and are still to be paid for.
  StepCount owed = 0;
  /// Ways here from inside a loop. What they must do first is written just before this block, so that the loop is
  /// spared it.
  std::vector<std::function<void()>> approaches = {};
  StepCount sincePoll = 0;
};

struct Unit {
  JitState& jit;
  /// Null for a unit that starts from the machine as it stands. Its frame is address 0, so that every position, and
  /// every variable, has a fixed address.
  Routine* routine;
  Address entry;
  /// Where `msp` was when it was compiled. No variable at a fixed address can lie above that.
  Address stackTop;
  /// A first look at a routine copies no others into it.
  bool inlines = true;

  std::map<Point, Block> blocks = {};
  std::set<InlinedCall> inlinedCalls = {};
  /// What has been decided about each call: the same must be done in every pass.
  struct CallPlan {
    Routine* routine;
    bool isInlined;
    std::optional<Word> returnDepth;
  };
  std::map<std::pair<Point, RoutineKey>, CallPlan> plans = {};
  int inlinedSize = 0;

  // What the code assumes, gathered over the passes. It is checked once, on the way in.
  fast::Room room{0, 0};
  /// The variables at fixed addresses lie beneath this.
  Address globalsEnd = 0;
  /// The offsets that it uses in each outer record.
  std::map<Level, fast::Room> recordExtents = {};
  std::set<Level> levelsUsed = {};

  /// For a display entry that the code reads or sets. Setting relies on what the entry held too: where a path that sets
  /// it to 40 meets one on which it was 40 all along, it is simply 40, and that is what an exit writes back.
  void useLevel(Level level) {
    levelsUsed.insert(level);
    jit.levels = std::max(jit.levels, level + 1);
  }

  bool isFixed() const { return routine == nullptr; }
  Base stackBase() const { return isFixed() ? Base::Zero : Base::Frame; }
  Machine& machine() const { return jit.cache.machine; }
};

}  // namespace c488::native
