#include "machine/engines.h"

#include "machine/browser.h"
#include "machine/native/tier.h"

namespace c488 {
namespace {

bool restorePoppedWords(Machine& machine, Replay* replay) {
  const std::unique_ptr<Machine> twin = replay != nullptr ? replay->twin(replay->need) : nullptr;
  if (!twin) return false;
  // If time runs out meanwhile, the machine's next step says so.
  constexpr StepCount workInAStep = 16;
  while (twin->running() && twin->registers.steps < machine.registers.steps && machine.heartbeat.allows(workInAStep))
    twin->step();
  machine.registers.peak = twin->registers.peak;
  for (Address address = machine.registers.msp; address < twin->registers.peak; ++address)
    machine.memory.set(address, twin->memory[address]);
  return true;
}

/// Code that reads above the stack tends to go on doing so. Each replay takes longer than the last, so once one has
/// been slow there are no more.
void runWhileItReadsAboveStack(Machine& machine) {
  const StepCount quietSteps = machine.registers.steps > Replay::mostSteps ? noStepLimit : 2'000'000;
  for (StepCount quiet = 0; machine.running() && quiet < quietSteps; machine.step())
    quiet = machine.readsAboveStack() ? 0 : quiet + 1;
}

}  // namespace

EngineReport runOn(EngineKind engine, Machine& machine, Replay* replay, PeakDepth peak) {
  switch (engine) {
    case EngineKind::Auto: return runTiered(native::Policy{}, machine, replay, peak);
    case EngineKind::Native: return runTiered(native::Policy::atFirstReach(), machine, replay, peak);
    case EngineKind::Fast: return runTiered(std::nullopt, machine, replay, peak);
    case EngineKind::Reference: break;
  }
  machine.run();
  return {};
}

EngineReport runTiered(const std::optional<native::Policy>& policy, Machine& machine, Replay* replay, PeakDepth peak) {
  EngineReport report;
  FastOptions options{peak, AboveStack::Stop};
  if (policy && !isInBrowser)
    options.makeTier = [&](fast::CodeCache& cache) { return native::makeTier(cache, *policy, report.native); };
  while (machine.running()) {
    runFast(machine, options);
    if (!machine.running()) break;
    if (restorePoppedWords(machine, replay)) {
      runWhileItReadsAboveStack(machine);
    } else {
      report.doubtfulRead = machine.registers.pc;
      options.aboveStack = AboveStack::GoOn;
    }
  }
  return report;
}

}  // namespace c488
