#include "driver/inspect/compare/convention_costs.h"

#include "driver/inspect/compare/each_convention.h"
#include "driver/run/fault_report.h"

namespace c488 {
namespace {

struct Costs {
  StepCount steps = 0;
  Word deepestStack = 0;
  StepCount calls = 0;
  StepCount linkageSteps = 0;
  /// A digest stands in for the output, which may be endless.
  std::uint64_t outputDigest = 0;
  ExitStatus status = ExitStatus::Fine;
  std::optional<Diagnostic> fault;

  std::string_view ending() const { return fault ? fault->code : ""; }
};

Costs measure(const MachineProgram& program, const SourceText& source, Input& input, const RunSettings& settings) {
  Costs costs;
  Output output([&](std::string_view text) {
    constexpr std::uint64_t prime = 1099511628211U;
    for (const char byte : text)
      costs.outputDigest = (costs.outputDigest + static_cast<unsigned char>(byte) + 1) * prime;
  });
  Machine machine(program.image, input, output, settings.maxSteps);
  const std::unique_ptr<Supervisor> supervisor = settings.supervise({input, output, output});
  machine.heartbeat = supervisor->heartbeat();
  const std::unique_ptr<ShadowStack> shadow = ShadowStack::ifNeeded(program, machine);
  // How often the instruction at each address has run.
  std::vector<StepCount> runs(machine.bottom);
  while (machine.running()) {
    const Address pc = machine.registers.pc;
    stepWith(shadow.get(), [&] { machine.step(); });
    if (pc < machine.bottom && !machine.fault) ++runs[pc];
  }
  supervisor->finish();

  for (const Site& site : program.map.sites) costs.calls += site.kind == Site::Kind::Call ? runs[site.address] : 0;
  for (const Passage& passage : program.map.passages) {
    if (sectionOf(passage.part) == Section::Scope) continue;
    for (Address address = passage.begin; address < passage.end; ++address) costs.linkageSteps += runs[address];
  }
  costs.steps = machine.registers.steps;
  costs.deepestStack = machine.registers.peak - machine.bottom;
  if (machine.fault) {
    costs.status = statusOf(machine.fault->code);
    costs.fault = explainFault(machine, program, source, shadow.get());
  }
  return costs;
}

// A faulty design may go round for ever in a program that ends under the others.
Costs measureUntrusted(const MachineProgram& program, const SourceText& source, Input& input, RunSettings settings,
                       StepCount othersSteps) {
  constexpr StepCount leastSteps = 10'000'000;
  constexpr StepCount timesTheOthers = 100;
  const StepCount limit = std::max(leastSteps, timesTheOthers * othersSteps);
  if (othersSteps == 0 || settings.maxSteps <= limit) return measure(program, source, input, settings);
  settings.maxSteps = limit;
  Costs costs = measure(program, source, input, settings);
  if (costs.fault && costs.steps == limit)
    costs.fault->message =
        format("the program is still running after {} steps, though the built-in conventions take at most {}", limit,
               othersSteps);
  return costs;
}

std::string explainDifference(const Convention& convention, const Costs& costs, const Convention& other,
                              const Costs& otherCosts) {
  const auto ranOut = [](const Costs& each) {
    return each.ending() == nameOf(FaultCode::Stack) || each.status == ExitStatus::OutOfTime;
  };
  const std::string start = format("The output under {} differs from that under {}", convention.name(), other.name());
  if (!convention.isTrusted) {
    const bool isReversed = convention.functions.order == ArgumentOrder::LastToFirst ||
                            convention.procedures.order == ArgumentOrder::LastToFirst;
    return format("{}.{} --test-convention={} tells whether the design is sound.", start,
                  isReversed ? " It evaluates arguments last to first, which may be why." : "", convention.origin);
  }
  if (ranOut(costs) || ranOut(otherCosts)) return start + ", because a run reached a limit.";
  if (convention.argumentOrder() == other.argumentOrder()) return start + ".";
  return start + ", because of argument order: it evaluates arguments last to first.";
}

}  // namespace

RunResult compareConventions(const SourceText& source, const CostSettings& settings, Input& input, Output& table) {
  RunResult result;
  std::vector<std::string> remarks;
  std::optional<std::pair<const Convention*, Costs>> first;
  StepCount mostSteps = 0;
  input.remember();
  const std::size_t start = input.position();
  const std::vector<UnderConvention> compiled = compileUnderEach(source, settings.dialect, settings.compile);
  const std::size_t nameWidth = std::max<std::size_t>(15, compiled.back().convention->name().size());
  const auto row = [&](std::string_view name, const auto&... costs) {
    return format("{:<{}} {:>10} {:>17} {:>14} {:>10} {:>22}", printable(name), nameWidth, costs...);
  };
  table.line(row("convention", "code words", "instructions run", "deepest stack", "calls", "instructions per call"));
  for (const UnderConvention& each : compiled) {
    const std::string_view name = each.convention->name();
    if (each.program() == nullptr) {
      table.line(row(name, "-", "-", "-", "-", "-"));
      remarks.push_back(format("Under {} it does not compile: {}.", name, each.compiled.diagnostics.back().message));
      continue;
    }
    input.seek(start);
    const Costs costs = each.convention->isTrusted
                            ? measure(*each.program(), source, input, settings.run)
                            : measureUntrusted(*each.program(), source, input, settings.run, mostSteps);
    mostSteps = std::max(mostSteps, costs.steps);
    const double perCall =
        static_cast<double>(costs.linkageSteps) / static_cast<double>(std::max<StepCount>(costs.calls, 1));
    table.line(row(name, std::to_string(each.program()->image.msp), std::to_string(costs.steps),
                   std::to_string(costs.deepestStack), std::to_string(costs.calls),
                   costs.calls > 0 ? format("{:.1f}", perCall) : "-"));
    if (costs.fault) remarks.push_back(format("Under {} it stops with the fault `{}`.", name, costs.ending()));
    if (costs.fault && result.diagnostics.empty()) result = {costs.status, {*costs.fault}, {}};
    if (!first) first.emplace(each.convention, costs);
    if (costs.outputDigest != first->second.outputDigest || costs.ending() != first->second.ending()) {
      remarks.push_back(explainDifference(*each.convention, costs, *first->first, first->second));
    }
  }
  for (const std::string& remark : remarks) table.line(printable(remark));
  return result;
}

}  // namespace c488
