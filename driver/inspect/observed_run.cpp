#include "driver/inspect/observed_run.h"

#include "driver/inspect/frames/watched_run.h"
#include "driver/run/fault_report.h"
#include "driver/run/oz_run.h"
#include "driver/system/process_supervisor.h"

namespace c488 {
namespace {

Diagnostic fallbackWarning(const native::Report& report) {
  Diagnostic warning{Severity::Warning, nameOf(ErrorCode::Usage), std::nullopt,
                     format("--engine=native fell back to the fast engine{}: {}",
                            report.steps > 0 ? " for part of the run" : "", report.firstFailure())};
  return warning.note("only the speed is different");
}

class MachineRun {
 public:
  MachineRun(const MachineProgram& program, const SourceText& source, const Options& options, const Streams& streams)
      : program_(program),
        source_(source),
        options_(options),
        streams_(streams),
        machine_(program.image, streams.input, streams.output, options.maxSteps) {
    // Our own code never reads above the stack while its subscripts are checked, and has its calls in the side table.
    if (!program.hasSideTable() || !options.compile.checksBounds) replay_.emplace(program.image, machine_);
    if (isAudited(program, options) || (options.frames && !program.hasSideTable())) audit_.emplace(program, machine_);
  }

  RunResult run() {
    const bool isWatched = options_.frames || options_.traces('x');
    const EngineKind engine = isWatched || options_.audit ? EngineKind::Reference : options_.engine;
    Supervisor supervisor(options_.timeout, streams_);
    machine_.heartbeat = supervisor.heartbeat();
    if (isWatched) runWatched(machine_, program_, source_, options_, audit_ ? &*audit_ : nullptr, streams_.trace);
    if (audit_) audit_->runTo(options_.audit ? noStepLimit : Audit::usualSteps);
    const bool auditSawAll = audit_ && !machine_.running();
    const auto [nativeCode, doubtful] =
        runOn(engine, machine_, replay_ ? &*replay_ : nullptr, options_.stats ? PeakDepth::Measure : PeakDepth::Ignore);
    supervisor.finish();

    RunResult result;
    result.statistics = {{"engine", nameOf(auditSawAll || engine == EngineKind::Reference ? EngineKind::Reference
                                           : nativeCode.steps > 0                         ? EngineKind::Native
                                                                                          : EngineKind::Fast)},
                         {"steps", machine_.registers.steps},
                         {"deepest stack", std::int64_t{machine_.registers.peak - machine_.bottom}, "words"}};
    if (isAudited(program_, options_)) result.diagnostics = audit_->warnings();
    if (engine == EngineKind::Native && !nativeCode.firstFailure().empty())
      result.diagnostics.push_back(fallbackWarning(nativeCode));
    if (doubtful) result.diagnostics.push_back(poppedWordWarning(*doubtful));
    if (machine_.fault) {
      result.status = statusOf(machine_.fault->code);
      result.diagnostics.push_back(explainFault(machine_, program_, source_));
      if (!program_.hasSideTable())
        auditSawAll ? audit_->addCalls(result.diagnostics.back()) : inferCalls(result.diagnostics.back());
    }
    return result;
  }

 private:
  Diagnostic poppedWordWarning(Address pc) const {
    Diagnostic warning{Severity::Warning,
                       nameOf(ErrorCode::PoppedWord),
                       spanOfInstruction(program_.map, pc),
                       format("the instruction at address {} reads above the top of the stack, where the course's "
                              "machine may hold another value",
                              pc),
                       {},
                       pc};
    return warning.note("--engine=reference keeps every popped word, as that machine does");
  }

  void inferCalls(Diagnostic& fault) {
    const std::unique_ptr<Machine> twin = replay_->twin();
    if (!twin) return;
    Audit audit(program_, *twin);
    audit.runTo(machine_.registers.steps);
    audit.addCalls(fault);
  }

  const MachineProgram& program_;
  const SourceText& source_;
  const Options& options_;
  const Streams& streams_;
  Machine machine_;
  std::optional<Replay> replay_;
  std::optional<Audit> audit_;
};

}  // namespace

bool isAudited(const MachineProgram& program, const Options& options) { return options.audit || program.isDump; }

RunResult run(const Program& program, const SourceText& source, const Options& options, const Streams& streams) {
  if (const auto* code = std::get_if<MachineProgram>(&program))
    return MachineRun(*code, source, options, streams).run();
  return oz::run(*std::get<OzProgram>(program), source, options, streams);
}

}  // namespace c488
