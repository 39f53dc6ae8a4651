#pragma once

#include "driver/inspect/audit/call_tracker.h"
#include "semantics/diagnostic.h"

// The audit: watches the run of another compiler's code for things that right code never does, such as storing above
// the top of the stack.

namespace c488 {

/// A student's dump is audited unasked. `--audit` extends that to all code, and to every step.
enum class Auditing : bool { DumpsOnly, Always };

inline bool isAudited(const MachineProgram& program, Auditing auditing) {
  return auditing == Auditing::Always || program.isDump;
}

/// Something that a right compiler's code does not do.
struct Finding {
  Diagnostic warning;
  /// How many instructions had run before it.
  StepCount step;
};

/// Steps a machine on the reference engine, infers its calls, and looks for the signs of a compiler's bug. It knows
/// neither the source nor the convention.
class Audit {
 public:
  /// Without `--audit`, a dump is followed for this many steps, and then runs at full speed.
  static constexpr StepCount usualSteps = 2'000'000;

  /// Before the machine has run.
  Audit(const MachineProgram& program, Machine& machine);

  void step();
  /// Until the machine stops, or has taken so many steps.
  void runTo(StepCount steps);

  const std::vector<Finding>& findings() const { return findings_; }
  std::vector<Diagnostic> warnings() const;
  const std::vector<InferredCall>& calls() const { return tracker_.calls(); }
  const CodeSurvey& survey() const { return survey_; }
  /// Adds a note for each call under way.
  void addCalls(Diagnostic& diagnostic) const;

 private:
  void checkBefore(const Instruction& instruction);
  void checkAccess(const Instruction& instruction);
  void checkLeftovers();
  void checkAfter(const Instruction& instruction, Address pc);
  bool isNew(ErrorCode code, Address pc) const;
  void report(ErrorCode code, Address pc, std::string message);

  const MachineProgram& program_;
  Machine& machine_;
  CodeSurvey survey_;
  Origins origins_;
  CallTracker tracker_;
  std::vector<Finding> findings_;
};

}  // namespace c488
