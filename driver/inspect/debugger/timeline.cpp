#include "driver/inspect/debugger/timeline.h"

namespace c488 {

Timeline::Timeline(Machine& machine, std::size_t maxBytes) : machine_(machine), maxBytes_(maxBytes) {
  machine.journal = &journal_;
  machine.input.remember();
}

std::optional<Level> Timeline::levelSetAt(Address pc) const {
  const auto instruction = decode(machine_.memory, pc);
  const bool sets = instruction && instruction->opcode == Opcode::SetD && instruction->first >= 0 &&
                    instruction->first < machine_.shape.display;
  return sets ? std::optional(instruction->first) : std::nullopt;
}

void Timeline::forward(const std::function<void()>& takeStep) {
  const auto level = levelSetAt(machine_.registers.pc);
  Step step{machine_.registers, machine_.input.position(), 0, level ? machine_.display(*level) : 0};
  journal_.clear();
  takeStep ? takeStep() : machine_.step();
  if (machine_.fault) return;
  step.wordsOverwritten = static_cast<std::uint32_t>(journal_.size());
  steps_.push_back(step);
  for (const Overwritten& word : journal_) words_.push_back(word);
  for (; bytes() > maxBytes_; steps_.pop_front())
    words_.erase(words_.begin(), words_.begin() + steps_.front().wordsOverwritten);
}

void Timeline::set(Address address, Word value) {
  if (!steps_.empty()) {
    words_.push_back({address, machine_.memory[address]});
    ++steps_.back().wordsOverwritten;
  }
  machine_.memory.set(address, value);
}

bool Timeline::backward() {
  if (machine_.fault) machine_.registers.status = Status::Running;
  machine_.fault.reset();
  if (steps_.empty()) return false;
  const Step& step = steps_.back();
  for (std::uint32_t count = 0; count < step.wordsOverwritten; ++count, words_.pop_back()) {
    machine_.memory.set(words_.back().address, words_.back().value);
  }
  machine_.registers = step.registers;
  machine_.input.seek(step.inputPosition);
  if (const auto level = levelSetAt(step.registers.pc)) machine_.setDisplay(*level, step.display);
  steps_.pop_back();
  return true;
}

}  // namespace c488
