#pragma once

#include "codegen/oz/program.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "machine/oz/machine.h"
#include "semantics/source_text.h"

namespace c488::oz {

/// One run on the Oz machine.
class Run {
 public:
  Run(const Program& program, const SourceText& source, const RunSettings& settings, const Streams& streams);

  const Machine& machine() const { return machine_; }
  /// Runs it, and says how it ended. The observer, if there is one, is told of each step.
  RunResult finish(Observer* observer);

 private:
  void printBrowsed();

  const Program& program_;
  const SourceText& source_;
  Machine machine_;
  std::unique_ptr<Supervisor> supervisor_;
};

Limits limitsOf(const RunSettings& settings);

}  // namespace c488::oz
