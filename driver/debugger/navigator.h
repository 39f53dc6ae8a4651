#pragma once

#include <functional>

#include "driver/debugger/timeline.h"
#include "driver/inspect/inspector.h"

namespace c488 {

/// A breakpoint if it has addresses, a watchpoint if it has words.
struct Trigger {
  int number;
  std::string description;
  std::vector<Address> addresses = {};

  Address firstWord = 0;
  std::vector<Word> words = {};
  const VariableInfo* variable = nullptr;
  /// The index, within the variable, of the first word watched.
  Word firstIndex = 0;
};

enum class Direction : bool { Forward, Backward };

/// Why a movement stopped.
struct Arrival {
  enum class Kind : std::uint8_t { Goal, Breakpoint, Watchpoint, WatchEnded, Interrupted, Ended, StartOfHistory };

  Kind kind;
  const Trigger* trigger = nullptr;
  /// For a watchpoint: which word changed, and what it held.
  Word index = 0;
  Word before = 0;
};

/// Moves a machine through time until a goal is met or something gets in the way.
class Navigator {
 public:
  Navigator(Machine& machine, const Inspector& inspector)
      : machine_(machine), inspector_(inspector), timeline_(machine) {}

  /// Takes at least one step.
  Arrival move(Direction direction, const std::function<bool()>& isGoal);
  bool isAtStatement() const;
  /// How many calls are under way.
  int callDepth() const { return callDepth_; }

  std::vector<Trigger> triggers;
  /// Asked now and then during a long move.
  std::function<bool()> interrupted = [] { return false; };

 private:
  bool step(Direction direction);
  int depthChange() const;
  std::optional<Arrival> triggered();

  Machine& machine_;
  const Inspector& inspector_;
  Timeline timeline_;
  int callDepth_ = 0;
};

}  // namespace c488
