#include "driver/run.h"

#include "driver/inspect/fault_report.h"
#include "driver/inspect/watched_run.h"
#include "driver/oz/oz_run.h"
#include "driver/supervisor.h"
#include "machine/fast/engine.h"

namespace c488 {

RunResult run(const Program& program, const SourceText& source, const Options& options, const Streams& streams) {
  const auto* code = std::get_if<MachineProgram>(&program);
  if (code == nullptr) return oz::run(*std::get<OzProgram>(program), source, options, streams);

  Machine machine(code->image, streams.input, streams.output, options.maxSteps);
  Supervisor supervisor(options.timeout, streams);
  machine.heartbeat = supervisor.heartbeat();
  const bool watched = options.frames || options.traces('x');
  const bool fast = !watched && options.engine == EngineKind::Fast;
  if (watched) {
    runWatched(machine, *code, source, options, streams.trace);
  } else if (fast) {
    runFast(machine, options.stats ? PeakDepth::Measure : PeakDepth::Ignore);
  } else {
    machine.run();
  }
  supervisor.finish();

  RunResult result;
  result.statistics = {{"engine", fast ? "fast" : "reference"},
                       {"steps", machine.registers.steps},
                       {"deepest stack", std::int64_t{machine.registers.peak - machine.bottom}, "words"}};
  if (machine.fault) {
    result.status = statusOf(machine.fault->code);
    result.diagnostics.push_back(explainFault(machine, *code, source));
  }
  return result;
}

}  // namespace c488
