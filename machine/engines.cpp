#include "machine/engines.h"

namespace c488 {
namespace {

bool restorePoppedWords(Machine& machine, Replay* replay) {
  const std::unique_ptr<Machine> twin = replay != nullptr ? replay->twin() : nullptr;
  if (!twin) return false;
  while (twin->running() && twin->registers.steps < machine.registers.steps) twin->step();
  machine.registers.peak = twin->registers.peak;
  for (Address address = machine.registers.msp; address < twin->registers.peak; ++address)
    machine.memory.set(address, twin->memory[address]);
  return true;
}

/// Code that reads above the stack tends to go on doing so.
void runWhileItReadsAboveStack(Machine& machine) {
  constexpr StepCount quietSteps = 2'000'000;
  for (StepCount quiet = 0; machine.running() && quiet < quietSteps; machine.step())
    quiet = machine.readsAboveStack() ? 0 : quiet + 1;
}

}  // namespace

std::optional<Address> runOn(EngineKind engine, Machine& machine, Replay* replay, PeakDepth peak) {
  if (engine == EngineKind::Reference) machine.run();
  while (machine.running()) {
    runFast(machine, {peak, AboveStack::Stop});
    if (!machine.running()) break;
    if (!restorePoppedWords(machine, replay)) {
      const Address doubtful = machine.registers.pc;
      runFast(machine, {peak, AboveStack::GoOn});
      return doubtful;
    }
    runWhileItReadsAboveStack(machine);
  }
  return std::nullopt;
}

}  // namespace c488
