#pragma once

#include <unordered_map>

#include "driver/inspect/audit/code_survey.h"
#include "driver/inspect/audit/origins.h"

// Finds the calls in code that has no side table (the `ProgramMap` that our own compiler leaves), by watching it run.

namespace c488 {

/// A call under way, in code that has no side table.
struct InferredCall {
  Address entry;
  /// Of the branch. The return address is the next.
  Address site;
  /// Where the return address was when the call was made.
  Address returnSlot;
  /// The lowest word of its record.
  Address floor;
  /// The display entry that points at its record, once one does.
  std::optional<Level> level;
};

/// Infers calls, whatever the convention: a call is a branch made with the address after it on the stack.
///
///   PUSH 9     the constant 9 is remembered, since a BR ends just before address 9
///   PUSH 40
///   BR         so this is a call of the routine at 40, until a BR goes to 9
class CallTracker {
 public:
  CallTracker(const Machine& machine, const Origins& origins, const CodeSurvey& survey);

  /// An instruction at `pc` has just run. `address` is what a STORE used.
  void follow(const Instruction& instruction, Address pc, Address address);

  /// Outermost first.
  const std::vector<InferredCall>& calls() const { return calls_; }
  /// Whether the innermost call is beyond doubt, and could still return.
  bool isInsideRoutine() const;
  /// Whether the routine, which has just run the instruction at `from`, has run on into code that is not its own: a
  /// caller's, or the entry of a routine that has returned before.
  bool hasFallenIntoCaller(Address from) const;

 private:
  /// Whose code an instruction is: nobody's yet, the main program's, or that of the routine with some entry.
  using Owner = Address;
  static constexpr Owner noOwner = 0;
  static constexpr Owner mainOwner = 1;
  static constexpr Owner ownerAt(Address entry) { return mainOwner + 1 + entry; }

  Owner current() const { return calls_.empty() ? mainOwner : ownerAt(calls_.back().entry); }
  void noteWritten(Address slot);
  std::optional<Address> slotHolding(Address back);
  bool stillHoldsReturnAddress(const InferredCall& call) const;
  bool followReturn(Address from);
  void followCall(Address from);
  void claimDisplay(Level level);

  const Machine& machine_;
  const Origins& origins_;
  const CodeSurvey& survey_;
  std::vector<InferredCall> calls_;
  /// For each possible return address, the stack words that have been given it, lowest first.
  std::unordered_map<Address, std::vector<Address>> slots_;
  /// For each instruction, the routine that ran it first.
  ZeroedArray<Owner> owners_;
  /// For each entry that has been called, whether a call of it has returned.
  std::unordered_map<Address, bool> hasReturned_;
  /// The latest SETD, for conventions in which the caller sets the display.
  Level lastLevelSet_ = 0;
  StepCount lastSetAt_ = INT32_MIN;
};

}  // namespace c488
