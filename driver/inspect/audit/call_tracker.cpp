#include "driver/inspect/audit/call_tracker.h"

#include <algorithm>

namespace c488 {
namespace {

// These are tolerances, not laws. Each leaves a little room around the code that it shows.

/// How far a routine may move its return address on the way out. This exit puts the result under it:
///
///   SWAP       the return address is now one word higher
///   BR
constexpr Word returnAddressDrift = 3;

/// How many of the innermost calls a branch may be returning from. The inner ones were then no calls, but jumps made
/// while some number on the stack happened to be the next address:
///
///   PUSH 9     an operand that is waiting
///   PUSH 40
///   BR         at address 8: it only skips an arm, but looks like a call
constexpr std::size_t callsSearchedForReturn = 4;

/// In some conventions the caller points the display at the new record. Its SETD comes at most so many steps before the
/// call, and the record starts at most so many words below the return address:
///
///   PUSHMT
///   SETD 1     the record's base
///   PUSH 9     the return address, after any other words of linkage
///   PUSH 40
///   BR
constexpr StepCount stepsFromSetDToCall = 4;
constexpr Word wordsFromBaseToReturnAddress = 8;

}  // namespace

CallTracker::CallTracker(const Machine& machine, const Origins& origins, const CodeSurvey& survey)
    : machine_(machine), origins_(origins), survey_(survey), owners_(machine.shape.memory) {}

// A constant is a possible return address if a BR lies just before the address that it names.
void CallTracker::noteWritten(Address slot) {
  const Word back = machine_.memory[slot];
  if (!isConstant(origins_.at(slot)) || back <= 0 || !machine_.memory.contains(back) ||
      machine_.memory[back - 1] != wordOf(Opcode::Br))
    return;
  std::vector<Address>& slots = slots_[back];
  while (!slots.empty() && slots.back() >= slot) slots.pop_back();
  slots.push_back(slot);
}

std::optional<Address> CallTracker::slotHolding(Address back) {
  const auto found = slots_.find(back);
  if (found == slots_.end()) return std::nullopt;
  std::vector<Address>& slots = found->second;
  while (!slots.empty() && (slots.back() >= machine_.registers.msp || machine_.memory[slots.back()] != back))
    slots.pop_back();
  return slots.empty() ? std::nullopt : std::optional(slots.back());
}

bool CallTracker::stillHoldsReturnAddress(const InferredCall& call) const {
  const Address msp = machine_.registers.msp;
  if (call.returnSlot < msp && machine_.memory[call.returnSlot] == call.site + 1) return true;
  for (Address slot = std::max(machine_.bottom, std::min(msp, call.returnSlot) - returnAddressDrift);
       slot < std::min(msp, call.returnSlot + returnAddressDrift); ++slot) {
    if (machine_.memory[slot] == call.site + 1) return true;
  }
  return false;
}

bool CallTracker::isInsideRoutine() const {
  return !calls_.empty() && stillHoldsReturnAddress(calls_.back()) &&
         (calls_.back().level || hasReturned_.at(calls_.back().entry));
}

bool CallTracker::hasFallenIntoCaller(Address from) const {
  const Address pc = machine_.registers.pc;
  if (calls_.empty() || !machine_.memory.contains(pc) || owners_[from] != current() || owners_[pc] == noOwner ||
      owners_[pc] == current())
    return false;
  const auto returned = hasReturned_.find(pc);
  return stillHoldsReturnAddress(calls_.back()) &&
         (owners_[pc] == mainOwner || (returned != hasReturned_.end() && returned->second) ||
          std::any_of(calls_.begin(), calls_.end(),
                      [&](const InferredCall& call) { return ownerAt(call.entry) == owners_[pc]; }));
}

// The first entry to point above the caller's return address is taken for the innermost call's own.
void CallTracker::claimDisplay(Level level) {
  InferredCall& call = calls_.back();
  const Address base = machine_.display(level);
  const Address callersWords = calls_.size() > 1 ? calls_[calls_.size() - 2].returnSlot : machine_.bottom - 1;
  if (call.level || base <= callersWords) return;
  call.level = level;
  call.floor = std::min(call.floor, base);
}

// A return goes to an address that was on the stack already. `PUSH target; BR` is a jump, wherever it goes.
bool CallTracker::followReturn(Address from) {
  const Instruction pushOfTarget{Opcode::Push, machine_.registers.pc};
  if (decode(machine_.memory, from - pushOfTarget.length()) == pushOfTarget) return false;
  for (std::size_t depth = calls_.size(); depth > 0 && depth + callsSearchedForReturn > calls_.size(); --depth) {
    if (calls_[depth - 1].site + 1 != machine_.registers.pc) continue;
    hasReturned_[calls_[depth - 1].entry] = true;
    calls_.resize(depth - 1);
    return true;
  }
  return false;
}

void CallTracker::followCall(Address from) {
  const Address target = machine_.registers.pc;
  const auto slot = slotHolding(from + 1);
  if (!slot || (!calls_.empty() && *slot <= calls_.back().returnSlot)) return;
  // A jump back to the top of a loop goes to code that has run before, and not as a routine's entry.
  const bool isOwnCode =
      owners_[target] != noOwner && owners_[target] != ownerAt(target) && !hasReturned_.contains(target);
  // After `x := 9`, the jump over an `else` that starts at address 9 is no call.
  const bool isVariable = origins_.at(*slot) == Origin::StoredConstant && survey_.isJumpedTo(from + 1);
  if (isOwnCode || isVariable) return;
  calls_.push_back({target, from, *slot, *slot, std::nullopt});
  hasReturned_.try_emplace(target, false);
  const bool callerSetDisplay = machine_.registers.steps - lastSetAt_ <= stepsFromSetDToCall &&
                                machine_.display(lastLevelSet_) >= *slot - wordsFromBaseToReturnAddress;
  if (callerSetDisplay) claimDisplay(lastLevelSet_);
}

void CallTracker::follow(const Instruction& instruction, Address pc, Address address) {
  if (owners_[pc] == noOwner) owners_[pc] = current();
  const Address top = machine_.registers.msp - 1;
  switch (instruction.opcode) {
    case Opcode::Swap: noteWritten(top - 1); [[fallthrough]];
    case Opcode::Push: return noteWritten(top);
    case Opcode::Store: return noteWritten(address);
    case Opcode::Br:
      if (!followReturn(pc)) followCall(pc);
      return;
    case Opcode::SetD:
      lastLevelSet_ = instruction.first;
      lastSetAt_ = machine_.registers.steps;
      if (!calls_.empty() && pc >= calls_.back().entry && pc < survey_.endOfPrologue(calls_.back().entry))
        claimDisplay(instruction.first);
      break;
    default: break;
  }
  // What never behaved like a routine, and has lost its return address, was no call.
  if (!calls_.empty() && !calls_.back().level && !stillHoldsReturnAddress(calls_.back()) &&
      !hasReturned_[calls_.back().entry])
    calls_.pop_back();
}

}  // namespace c488
