#include "driver/inspect/observed_run.h"

#include "driver/inspect/frames/oz_events.h"
#include "driver/inspect/frames/traced_run.h"
#include "driver/run/machine_run.h"
#include "driver/run/oz_run.h"

namespace c488 {
namespace {

/// Without a side table, the calls under way at a fault are known only to an audit that has seen the whole run.
void addCallsByReplay(Diagnostic& fault, const MachineProgram& program, MachineRun& run) {
  const std::unique_ptr<Machine> twin = run.twin();
  if (!twin) return;
  Audit audit(program, *twin);
  audit.runTo(run.machine().registers.steps);
  audit.addCalls(fault);
}

RunResult observeMachine(const MachineProgram& program, const SourceText& source, const RunSettings& settings,
                         const Observers& observers, const Streams& streams) {
  MachineRun run(program, source, settings, streams);
  Machine& machine = run.machine();
  const bool reportsFindings = isAudited(program, observers.auditing);
  std::optional<Audit> audit;
  if (reportsFindings || (observers.tracing.frames && !program.hasSideTable())) audit.emplace(program, machine);

  if (observers.tracing.isOn())
    runTraced(machine, program, source, observers.tracing, audit ? &*audit : nullptr, streams.trace);
  if (audit) audit->runTo(observers.auditing == Auditing::Always ? noStepLimit : Audit::usualSteps);
  const bool sawWholeRun = (audit || observers.tracing.isOn()) && !machine.running();
  RunResult result = run.finish(sawWholeRun ? EngineKind::Reference : settings.engine);

  if (machine.fault && !program.hasSideTable()) {
    Diagnostic& fault = result.diagnostics.back();
    if (audit && sawWholeRun) {
      audit->addCalls(fault);
    } else {
      addCallsByReplay(fault, program, run);
    }
  }
  if (reportsFindings) {
    const std::vector<Diagnostic> findings = audit->warnings();
    result.diagnostics.insert(result.diagnostics.begin(), findings.begin(), findings.end());
  }
  return result;
}

RunResult observeOz(const oz::Program& program, const SourceText& source, const RunSettings& settings,
                    const Tracing& tracing, const Streams& streams) {
  oz::ProgramRun run(program, source, settings, streams);
  oz::EventLog log(run.program(), run.machine(), tracing, streams.trace);
  return run.finish(tracing.isOn() ? &log : nullptr);
}

}  // namespace

RunResult runObserved(const Program& program, const SourceText& source, const RunSettings& settings,
                      const Observers& observers, const Streams& streams) {
  if (const auto* code = std::get_if<MachineProgram>(&program))
    return observeMachine(*code, source, settings, observers, streams);
  return observeOz(*std::get<OzProgram>(program), source, settings, observers.tracing, streams);
}

}  // namespace c488
