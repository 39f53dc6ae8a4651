#pragma once

#include "codegen/oz/program.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"
#include "machine/oz/machine.h"
#include "semantics/source_text.h"

namespace c488::oz {

/// One run on the Oz machine.
class ProgramRun {
 public:
  /// The program finds its other files from where `source` is.
  ProgramRun(const Program& program, const SourceText& source, const RunSettings& settings, const Streams& streams);

  /// With the files that it has linked so far.
  const Program& program() const { return program_; }
  Machine& machine() { return machine_; }
  /// Runs it, and says how it ended. The observer, if there is one, is told of each step.
  RunResult finish(Observer* observer);
  /// The same answer, for a tool that has run the machine itself.
  RunResult conclude();

 private:
  bool link(const std::string& path, std::string text);
  void printBrowsed();
  RunResult ending() const;

  /// A copy to add to, if the program may link files.
  std::optional<Program> growing_;
  const Program& program_;
  std::size_t mostInstructions_;
  std::vector<Diagnostic> linkingDiagnostics_;
  bool linkingFailed_ = false;
  Machine machine_;
  std::unique_ptr<Supervisor> supervisor_;
};

}  // namespace c488::oz
