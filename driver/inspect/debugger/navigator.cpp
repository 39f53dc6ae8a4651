#include "driver/inspect/debugger/navigator.h"

#include <algorithm>

namespace c488 {

bool Navigator::isAtStatement() const {
  const ProgramMap& map = inspector_.map();
  return map.lines.empty() || map.startsStatement(machine_.registers.pc);
}

int Navigator::callDepth() const {
  if (shadow_ != nullptr) return shadow_->callDepth();
  return infersCalls_ ? static_cast<int>(inferredCalls().size()) : callDepth_;
}

/// What the instruction at pc would do to the depth of calls, under a built-in convention.
int Navigator::depthChange() const {
  const Address pc = machine_.registers.pc;
  if (!machine_.memory.contains(pc) || machine_.memory[pc] != wordOf(Opcode::Br)) return 0;
  return inspector_.stackMap().at(pc).returns ? -1 : inspector_.map().siteAt(pc) != nullptr ? 1 : 0;
}

/// What the instruction at pc would load or store.
std::optional<MemoryAccess> Navigator::nextAccess() const {
  const Opcode opcode = decode(machine_.memory, machine_.registers.pc).value_or(Instruction{}).opcode;
  const Word pops = infoOf(opcode).pops;
  if ((opcode != Opcode::Load && opcode != Opcode::Store) || machine_.registers.msp - machine_.bottom < pops)
    return std::nullopt;
  return MemoryAccess{opcode, machine_.top(pops - 1)};
}

bool Navigator::step(Direction direction) {
  if (direction == Direction::Backward) {
    if (!timeline_.backward()) return false;
    callDepth_ -= depthChange();
    if (shadow_ != nullptr) shadow_->rewind();
    history_.seek(machine_.registers.steps);
    return true;
  }
  if (!machine_.running()) return false;
  const int change = depthChange();
  if ((isAudited_ || infersCalls_) && machine_.registers.steps == frontier_) {
    timeline_.forward([this] { stepWith(shadow_, [this] { audit_.step(); }); });
    history_.record(frontier_ = machine_.registers.steps, audit_.calls());
  } else {
    timeline_.forward([this] { stepWith(shadow_, [this] { machine_.step(); }); });
    history_.seek(machine_.registers.steps);
  }
  if (shadow_ != nullptr) shadow_->forgetUpTo(machine_.registers.steps - timeline_.stepsHeld());
  if (machine_.running()) callDepth_ += change;
  return machine_.running();
}

Arrival Navigator::move(Direction direction, Triggers& triggers, const std::function<bool()>& isGoal) {
  constexpr StepCount stepsBetweenPolls = 4096;
  std::optional<MemoryAccess> ahead = nextAccess();
  for (StepCount count = 1; step(direction); ++count) {
    // Going back, the instruction that has been passed is the one that is next now.
    const std::optional<MemoryAccess> behind = std::exchange(ahead, nextAccess());
    if (const auto arrival = triggers.check(direction == Direction::Forward ? behind : ahead)) return *arrival;
    if (isAudited_ && audit_.findings().size() > findingsTaken_) return {Arrival::Kind::Finding};
    if (isGoal()) return {Arrival::Kind::Goal};
    if (count % stepsBetweenPolls == 0 && interrupted()) return {Arrival::Kind::Interrupted};
  }
  return {direction == Direction::Forward ? Arrival::Kind::Ended : Arrival::Kind::StartOfHistory};
}

}  // namespace c488
