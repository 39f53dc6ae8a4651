#include "driver/inspect/audit/call_tracker.h"

#include <algorithm>

namespace c488 {

CallTracker::CallTracker(const Machine& machine, const Origins& origins, const CodeSurvey& survey)
    : machine_(machine), origins_(origins), survey_(survey), owners_(machine.shape.memory) {}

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

// On the way out a routine may move its return address, but keeps it near the top.
bool CallTracker::stillHoldsReturnAddress(const InferredCall& call) const {
  constexpr Word reach = 3;
  const Address msp = machine_.registers.msp;
  if (call.returnSlot < msp && machine_.memory[call.returnSlot] == call.site + 1) return true;
  for (Address slot = std::max(machine_.bottom, std::min(msp, call.returnSlot) - reach);
       slot < std::min(msp, call.returnSlot + reach); ++slot) {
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
  if (calls_.empty() || !machine_.memory.contains(pc) || owners_[from] != current() || owners_[pc] == 0 ||
      owners_[pc] == current())
    return false;
  const auto returned = hasReturned_.find(pc);
  return stillHoldsReturnAddress(calls_.back()) &&
         (owners_[pc] == mainOwner || (returned != hasReturned_.end() && returned->second) ||
          std::any_of(calls_.begin(), calls_.end(),
                      [&](const InferredCall& call) { return call.entry + firstRoutineOwner == owners_[pc]; }));
}

void CallTracker::claimDisplay(Level level) {
  InferredCall& call = calls_.back();
  const Address base = machine_.display(level);
  const Address callersWords = calls_.size() > 1 ? calls_[calls_.size() - 2].returnSlot : machine_.bottom - 1;
  if (call.level || base <= callersWords) return;
  call.level = level;
  call.floor = std::min(call.floor, base);
}

void CallTracker::followBranch(Address from) {
  const Address target = machine_.registers.pc;
  // A number that only happened to be the address after a jump made a call that never returns. So look a little deeper.
  constexpr std::size_t reach = 4;
  const bool wasPushedHere = decode(machine_.memory, from - 2) == Instruction{Opcode::Push, target};
  for (std::size_t depth = calls_.size(); !wasPushedHere && depth > 0 && depth + reach > calls_.size(); --depth) {
    if (calls_[depth - 1].site + 1 != target) continue;
    hasReturned_[calls_[depth - 1].entry] = true;
    calls_.resize(depth - 1);
    return;
  }

  const auto slot = slotHolding(from + 1);
  if (!slot || (!calls_.empty() && *slot <= calls_.back().returnSlot)) return;
  const bool isOwnCode =
      owners_[target] != 0 && owners_[target] != target + firstRoutineOwner && !hasReturned_.contains(target);
  const bool isVariable = origins_.at(*slot) == Origin::StoredConstant && survey_.isJumpedTo(from + 1);
  if (isOwnCode || isVariable) return;
  calls_.push_back({target, from, *slot, *slot, std::nullopt});
  hasReturned_.try_emplace(target, false);
  constexpr StepCount justBefore = 4;
  if (machine_.registers.steps - lastSetAt_ <= justBefore && machine_.display(lastLevelSet_) + 2 * justBefore >= *slot)
    claimDisplay(lastLevelSet_);
}

void CallTracker::follow(const Instruction& instruction, Address pc, Address address) {
  if (owners_[pc] == 0) owners_[pc] = current();
  const Address top = machine_.registers.msp - 1;
  switch (instruction.opcode) {
    case Opcode::Swap: noteWritten(top - 1); [[fallthrough]];
    case Opcode::Push: return noteWritten(top);
    case Opcode::Store: return noteWritten(address);
    case Opcode::Br: return followBranch(pc);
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
