#include "driver/run/machine_run.h"

#include "driver/run/fault_report.h"

namespace c488 {
namespace {

Diagnostic fallbackWarning(const native::Report& report) {
  Diagnostic warning{Severity::Warning, nameOf(ErrorCode::Usage), std::nullopt,
                     format("--engine=native fell back to the fast engine{}: {}",
                            report.steps > 0 ? " for part of the run" : "", report.firstFailure())};
  return warning.note("only the speed is different");
}

Diagnostic poppedWordWarning(const ProgramMap& map, Address pc) {
  Diagnostic warning{Severity::Warning,
                     nameOf(ErrorCode::PoppedWord),
                     spanOfInstruction(map, pc),
                     format("the instruction at address {} reads above the top of the stack, where the course's "
                            "machine may hold another value",
                            pc),
                     {},
                     pc};
  return warning.note("--engine=reference keeps every popped word, as that machine does");
}

EngineKind engineThatRan(EngineKind chosen, const EngineReport& report) {
  if (chosen == EngineKind::Reference) return chosen;
  return report.native.steps > 0 ? EngineKind::Native : EngineKind::Fast;
}

}  // namespace

MachineRun::MachineRun(const MachineProgram& program, const SourceText& source, const RunSettings& settings,
                       const Streams& streams)
    : program_(program),
      source_(source),
      peakDepth_(settings.peakDepth),
      machine_(program.image, streams.input, streams.output, settings.maxSteps),
      supervisor_(settings.supervise(streams)) {
  // Our own code never reads above the stack while its subscripts are checked, and has its calls in the side table.
  // A user's templates may do anything.
  if (!program.checksBounds || program.hasUsersDesign()) {
    replay_.emplace(program.image, machine_, program.hasUsersDesign() ? Replay::Need::Always : Replay::Need::IfQuick);
  }
  machine_.heartbeat = supervisor_->heartbeat();
}

RunResult MachineRun::finish(EngineKind engine) {
  const EngineReport report = runOn(engine, machine_, replay_ ? &*replay_ : nullptr, peakDepth_);
  supervisor_->finish();

  RunResult result;
  result.statistics = {{"engine", nameOf(engineThatRan(engine, report))},
                       {"steps", machine_.registers.steps},
                       {"deepest stack", std::int64_t{machine_.registers.peak - machine_.bottom}, "words"}};
  if (engine == EngineKind::Native && !report.native.firstFailure().empty())
    result.diagnostics.push_back(fallbackWarning(report.native));
  if (report.doubtfulRead) result.diagnostics.push_back(poppedWordWarning(program_.map, *report.doubtfulRead));
  if (machine_.fault) {
    result.status = statusOf(machine_.fault->code);
    result.diagnostics.push_back(explain());
  }
  return result;
}

// The run had no shadow stack, since that would have cost it its speed. A second run can have one.
Diagnostic MachineRun::explain() {
  // One step may make a large array, so the words are counted as well as the steps.
  constexpr std::int64_t mostWordsPushed = 5 * Replay::mostSteps;
  const std::size_t inputPosition = machine_.input.position();
  const std::unique_ptr<Machine> again = program_.hasUsersDesign() ? twin() : nullptr;
  if (!again) return explainFault(machine_, program_, source_);
  ShadowStack shadow(program_, *again);
  const auto hasCaughtUp = [&] { return !again->running() || again->registers.steps == machine_.registers.steps; };
  for (std::int64_t wordsPushed = 0; !hasCaughtUp() && wordsPushed <= mostWordsPushed;) {
    const Address before = again->registers.msp;
    shadow.follow([&] { again->step(); });
    wordsPushed += std::max(again->registers.msp - before, 0);
  }
  machine_.input.seek(inputPosition);
  return explainFault(machine_, program_, source_, hasCaughtUp() ? &shadow : nullptr);
}

}  // namespace c488
