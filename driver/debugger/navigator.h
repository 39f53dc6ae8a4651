#pragma once

#include <functional>
#include <utility>

#include "driver/audit/audit.h"
#include "driver/debugger/call_history.h"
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
  enum class Kind : std::uint8_t {
    Goal,
    Breakpoint,
    Watchpoint,
    WatchEnded,
    Finding,
    Interrupted,
    Ended,
    StartOfHistory
  };

  Kind kind;
  const Trigger* trigger = nullptr;
  /// For a watchpoint: which word changed, and what it held.
  Word index = 0;
  Word before = 0;
};

/// Moves a machine through time until a goal is met or something gets in the way.
class Navigator {
 public:
  /// If `isAudited`, each new finding gets in the way too.
  Navigator(const MachineProgram& program, Machine& machine, const Inspector& inspector, bool isAudited)
      : machine_(machine),
        inspector_(inspector),
        timeline_(machine),
        audit_(program, machine),
        isAudited_(isAudited),
        infersCalls_(!program.hasSideTable()) {}

  /// Takes at least one step.
  Arrival move(Direction direction, const std::function<bool()>& isGoal);
  bool isAtStatement() const;
  /// How many calls are under way.
  int callDepth() const { return infersCalls_ ? static_cast<int>(inferredCalls().size()) : callDepth_; }
  const std::vector<InferredCall>& inferredCalls() const { return history_.calls(); }
  const Audit& audit() const { return audit_; }
  /// The findings that have not been taken yet.
  std::span<const Finding> takeFindings() {
    return isAudited_ ? std::span(audit_.findings()).subspan(std::exchange(findingsTaken_, audit_.findings().size()))
                      : std::span<const Finding>();
  }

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
  Audit audit_;
  CallHistory history_;
  bool isAudited_;
  bool infersCalls_;
  /// The furthest that the run has been, which is where the audit is.
  StepCount frontier_ = 0;
  std::size_t findingsTaken_ = 0;
  int callDepth_ = 0;
};

}  // namespace c488
