#pragma once

#include "codegen/program_map.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "semantics/source_text.h"

namespace c488 {

/// One run on the 488 machine. A tool that wants to watch takes steps of its own before it calls `finish`.
class MachineRun {
 public:
  MachineRun(const MachineProgram& program, const SourceText& source, const RunSettings& settings,
             const Streams& streams);

  Machine& machine() { return machine_; }
  /// Runs what is left on this engine, and says how the run ended.
  RunResult finish(EngineKind engine);
  /// A second machine at the start of the same run. Null for our own checked code, or if the run has been too long.
  std::unique_ptr<Machine> twin() { return replay_ ? replay_->twin() : nullptr; }

 private:
  Diagnostic explain();

  const MachineProgram& program_;
  const SourceText& source_;
  PeakDepth peakDepth_;
  Machine machine_;
  std::optional<Replay> replay_;
  std::unique_ptr<Supervisor> supervisor_;
};

}  // namespace c488
