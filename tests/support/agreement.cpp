#include "tests/support/agreement.h"

#include "machine/fast/engine.h"
#include "machine/machine.h"

namespace c488::testing {
namespace {

struct Trial {
  Trial(const Image& image, StepCount maxSteps) : machine(image, input, output, maxSteps) {}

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

/// Runs the reference engine. False if the program reads a popped word.
bool runWithoutStaleReads(Machine& machine) {
  std::vector<bool> popped(machine.shape.memory);
  std::vector<Overwritten> journal;
  machine.journal = &journal;
  const auto isPopped = [&](Address address) { return machine.memory.contains(address) && popped[address]; };
  while (machine.running()) {
    const Registers before = machine.registers;
    const Instruction instruction = decode(machine.memory, before.pc).value_or(Instruction{});
    for (Word word = 0; word < instruction.length(); ++word) {
      if (isPopped(before.pc + word)) return false;
    }
    if (instruction.opcode == Opcode::Load && before.msp > machine.bottom && isPopped(machine.top())) return false;
    journal.clear();
    machine.step();
    for (const Overwritten& word : journal) popped[word.address] = false;
    for (Address address = machine.registers.msp; address < before.msp; ++address) popped[address] = true;
  }
  return true;
}

}  // namespace

Comparison compareEngines(const Image& image, StepCount maxSteps) {
  Trial reference(image, maxSteps);
  const bool comparable = runWithoutStaleReads(reference.machine);
  Comparison comparison{"", !comparable, reference.machine.registers.steps};
  for (const PeakDepth peak : {PeakDepth::Ignore, PeakDepth::Measure}) {
    Trial fast(image, maxSteps);
    runFast(fast.machine, peak);
    if (!comparable) continue;
    const std::string expected = reference.state(peak == PeakDepth::Measure);
    const std::string actual = fast.state(peak == PeakDepth::Measure);
    if (actual != expected) comparison.difference = format("reference: {}\nfast:      {}", expected, actual);
  }
  return comparison;
}

}  // namespace c488::testing
