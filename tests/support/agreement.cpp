#include "tests/support/agreement.h"

#include "machine/engines.h"

namespace c488::testing {
namespace {

struct Trial {
  Trial(const Image& image, StepCount maxSteps) : machine(image, input, output, maxSteps) { input.remember(); }

  std::string state(bool withPeak) {
    output.flush();
    const Registers& registers = machine.registers;
    std::string text = format("pc {} msp {} steps {} peak {} fault {} input {} output \"{}\" stack", registers.pc,
                              registers.msp, registers.steps, withPeak ? registers.peak : 0,
                              machine.fault ? machine.fault->message : "none", input.position(), printed);
    for (Address address = 0; address < registers.msp; ++address) text += " " + std::to_string(machine.memory[address]);
    text += " display";
    for (Level level = 0; level < machine.shape.display; ++level) text += " " + std::to_string(machine.display(level));
    return text;
  }

  std::string printed;
  Input input = Input::ofText("3 -7 12\n5 x\n");
  Output output = Output::into(printed);
  Machine machine;
};

}  // namespace

Comparison compareEngines(const Image& image, StepCount maxSteps) {
  Trial reference(image, maxSteps);
  reference.machine.run();
  Comparison comparison{"", reference.machine.registers.steps};
  for (const EngineKind engine : {EngineKind::Fast, EngineKind::Native}) {
    for (const PeakDepth peak : {PeakDepth::Ignore, PeakDepth::Measure}) {
      Trial other(image, maxSteps);
      Replay replay(image, other.machine);
      comparison.nativeSteps = runOn(engine, other.machine, &replay, peak).nativeSteps;
      const std::string expected = reference.state(peak == PeakDepth::Measure);
      const std::string actual = other.state(peak == PeakDepth::Measure);
      if (actual != expected)
        comparison.difference = format("reference: {}\n{:<10} {}", expected, format("{}:", nameOf(engine)), actual);
    }
  }
  return comparison;
}

}  // namespace c488::testing
