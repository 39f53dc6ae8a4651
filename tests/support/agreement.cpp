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
  for (const PeakDepth peak : {PeakDepth::Ignore, PeakDepth::Measure}) {
    Trial fast(image, maxSteps);
    Replay replay(image, fast.machine);
    runOn(EngineKind::Fast, fast.machine, &replay, peak);
    const std::string expected = reference.state(peak == PeakDepth::Measure);
    const std::string actual = fast.state(peak == PeakDepth::Measure);
    if (actual != expected) comparison.difference = format("reference: {}\nfast:      {}", expected, actual);
  }
  return comparison;
}

}  // namespace c488::testing
