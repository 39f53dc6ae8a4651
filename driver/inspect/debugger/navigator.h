#pragma once

#include <functional>
#include <utility>

#include "driver/inspect/audit/audit.h"
#include "driver/inspect/debugger/call_history.h"
#include "driver/inspect/debugger/timeline.h"
#include "driver/inspect/debugger/triggers.h"
#include "driver/run/inspector.h"

namespace c488 {

enum class Direction : bool { Forward, Backward };

/// Moves a machine through time until a goal is met or something gets in the way.
class Navigator {
 public:
  /// If `isAudited`, each new finding gets in the way too.
  Navigator(const MachineProgram& program, Machine& machine, const Inspector& inspector, ShadowStack* shadow,
            bool isAudited)
      : machine_(machine),
        inspector_(inspector),
        shadow_(shadow),
        timeline_(machine),
        audit_(program, machine),
        isAudited_(isAudited),
        infersCalls_(!program.hasSideTable()) {
    if (shadow != nullptr) shadow->remember();
  }

  /// Takes at least one step.
  Arrival move(Direction direction, Triggers& triggers, const std::function<bool()>& isGoal);
  /// One step, whatever is in the way. False if there is none to take.
  bool step(Direction direction);
  void set(Address address, Word value) { timeline_.set(address, value); }
  /// The audit has seen steps that lie ahead, so it is wrong if the run now takes another course.
  bool hasAuditedAhead() const { return machine_.registers.steps < frontier_; }
  bool isAtStatement() const;
  /// How many calls are under way.
  int callDepth() const;
  const std::vector<InferredCall>& inferredCalls() const { return history_.calls(); }
  const Audit& audit() const { return audit_; }
  /// The findings that have not been taken yet.
  std::span<const Finding> takeFindings() {
    return isAudited_ ? std::span(audit_.findings()).subspan(std::exchange(findingsTaken_, audit_.findings().size()))
                      : std::span<const Finding>();
  }

  /// Asked now and then during a long move.
  std::function<bool()> interrupted = [] { return false; };

 private:
  int depthChange() const;
  std::optional<MemoryAccess> nextAccess() const;

  Machine& machine_;
  const Inspector& inspector_;
  ShadowStack* shadow_;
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
