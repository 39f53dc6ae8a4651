#pragma once

#include <deque>

#include "driver/cli/options.h"
#include "driver/system/output_files.h"

namespace c488 {

/// Where everything that is written goes. Options that name one file share it, so that their text stays in order.
class Channels {
 public:
  explicit Channels(const Paths& paths) : paths_(paths) {}

  Output& terminal() { return standardOutput_; }
  // Asking for a channel creates its file, so one that a failed compile never reaches is left as it was.
  Output& output() { return channel(paths_.output, standardOutput_); }
  Output& errors() { return channel(paths_.errors, standardError_); }
  Output& dumps() { return channel(paths_.dumps, standardOutput_); }
  Output& compileTrace() { return channel(paths_.compileTrace, standardOutput_); }
  Output& runTrace() { return channel(paths_.runTrace, standardOutput_); }

  /// For `-o`, `--view` and the like: `write` fills the file, or the output if the path is empty.
  void writeWhole(const std::string& path, const std::function<void(Output&)>& write);
  /// Where a summary for people goes: the output, unless a report for programs has been sent there.
  Output& summary();
  void flush();

 private:
  Output& channel(const std::string& path, Output& otherwise);

  const Paths& paths_;
  Output standardOutput_ = standardOutput();
  Output standardError_ = standardError();
  std::deque<LazyFile> files_;
};

/// Throws `UsageError` if an output option names one of `sources`, the input file, or any other program.
void protectSources(const Paths& paths, const std::vector<std::string>& sources);

}  // namespace c488
