#include "driver/debugger/navigator.h"

#include <algorithm>

namespace c488 {

bool Navigator::isAtStatement() const {
  const ProgramMap& map = inspector_.map();
  return map.lines.empty() || map.startsStatement(machine_.registers.pc);
}

/// What the instruction at pc would do to the depth of calls.
int Navigator::depthChange() const {
  const Address pc = machine_.registers.pc;
  if (!machine_.memory.contains(pc) || machine_.memory[pc] != wordOf(Opcode::Br)) return 0;
  if (!inspector_.map().routines.empty()) {
    return inspector_.stackMap().at(pc).returns ? -1 : inspector_.map().siteAt(pc) != nullptr ? 1 : 0;
  }
  // In hand-written code, a call is a branch made with the address after it on the stack, and a return is a branch
  // to just after another branch, whose target was not pushed on the spot.
  constexpr Word reach = 64;
  if (machine_.registers.msp == machine_.bottom) return 0;
  const Address target = machine_.top();
  if (decode(machine_.memory, pc - 2) != Instruction{Opcode::Push, target}) {
    return target > 0 && machine_.memory.contains(target) && machine_.memory[target - 1] == wordOf(Opcode::Br) ? -1 : 0;
  }
  for (Word below = 1; below < std::min(reach, machine_.registers.msp - machine_.bottom); ++below) {
    if (machine_.top(below) == pc + 1) return 1;
  }
  return 0;
}

bool Navigator::step(Direction direction) {
  if (direction == Direction::Backward) {
    if (!timeline_.backward()) return false;
    callDepth_ -= depthChange();
    return true;
  }
  if (!machine_.running()) return false;
  const int change = depthChange();
  timeline_.forward();
  if (machine_.running()) callDepth_ += change;
  return machine_.running();
}

std::optional<Arrival> Navigator::triggered() {
  std::optional<Arrival> arrival;
  for (Trigger& trigger : triggers) {
    if (!arrival && std::find(trigger.addresses.begin(), trigger.addresses.end(), machine_.registers.pc) !=
                        trigger.addresses.end()) {
      arrival = Arrival{Arrival::Kind::Breakpoint, &trigger};
    }
    if (trigger.variable != nullptr && trigger.firstWord >= machine_.registers.msp)
      return Arrival{Arrival::Kind::WatchEnded, &trigger};
    for (Word index = 0; index < std::ssize(trigger.words); ++index) {
      const Word now = machine_.memory[trigger.firstWord + index];
      if (now != trigger.words[index])
        arrival = Arrival{Arrival::Kind::Watchpoint, &trigger, index, trigger.words[index]};
      trigger.words[index] = now;
    }
  }
  return arrival;
}

Arrival Navigator::move(Direction direction, const std::function<bool()>& isGoal) {
  constexpr StepCount stepsBetweenPolls = 4096;
  for (StepCount count = 1; step(direction); ++count) {
    if (const auto arrival = triggered()) return *arrival;
    if (isGoal()) return {Arrival::Kind::Goal};
    if (count % stepsBetweenPolls == 0 && interrupted()) return {Arrival::Kind::Interrupted};
  }
  return {direction == Direction::Forward ? Arrival::Kind::Ended : Arrival::Kind::StartOfHistory};
}

}  // namespace c488
