#include "tests/support/agreement.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "machine/engines.h"

namespace c488::testing {
namespace {

struct Contender {
  std::string_view name;
  std::optional<native::Policy> policy;
  PeakDepth peak;
};

// A unit that is compiled at first reach mostly starts with the program, and assumes nothing. One that is compiled at a
// gate, as the default engine's are, starts from a machine in mid-run, and is entered again from others.
constexpr std::array<Contender, 6> contenders{{
    {"fast", std::nullopt, PeakDepth::Ignore},
    {"fast, measuring", std::nullopt, PeakDepth::Measure},
    {"native at first reach", native::Policy::atFirstReach(), PeakDepth::Ignore},
    {"native at first reach, measuring", native::Policy::atFirstReach(), PeakDepth::Measure},
    {"native on a second visit", native::Policy::onVisit(2), PeakDepth::Ignore},
    {"native on a third visit, measuring", native::Policy::onVisit(3), PeakDepth::Measure},
}};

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
  for (const Contender& contender : contenders) {
    Trial other(image, maxSteps);
    Replay replay(image, other.machine);
    const native::Report report = runTiered(contender.policy, other.machine, &replay, contender.peak).native;
    comparison.nativeSteps = std::max(comparison.nativeSteps, report.steps);
    const std::string expected = reference.state(contender.peak == PeakDepth::Measure);
    const std::string actual = other.state(contender.peak == PeakDepth::Measure);
    if (actual != expected) comparison.difference = format("reference:\n{}\n{}:\n{}", expected, contender.name, actual);
    // Falling back gives the right result, and so would hide a bug in the compiler.
    if (hasNativeCode && !report.firstFailure().empty())
      comparison.difference = format("{} fell back: {}", contender.name, report.firstFailure());
  }
  return comparison;
}

}  // namespace c488::testing
