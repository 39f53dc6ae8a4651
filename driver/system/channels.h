#pragma once

#include <deque>

#include "driver/run/reporter.h"
#include "driver/system/output_files.h"
#include "driver/system/paths.h"

namespace c488 {

enum class Colour : std::uint8_t { Auto, Always, Never };

struct DiagnosticStyle {
  TextForm form = TextForm::Text;
  Colour colour = Colour::Auto;
};

/// Where everything that is written goes. Options that name one file share it, so that their text stays in order.
class Channels {
 public:
  Channels(const Paths& paths, DiagnosticStyle style) : paths_(paths), style_(style) {}

  const Paths& paths() const { return paths_; }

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

  /// To the errors' channel. Anything that a program has printed comes out first.
  void report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source = nullptr);
  Reporter reporter();

 private:
  Output& channel(const std::string& path, Output& otherwise);

  const Paths& paths_;
  DiagnosticStyle style_;
  Output standardOutput_ = standardOutput();
  Output standardError_ = standardError();
  std::deque<LazyFile> files_;
};

}  // namespace c488
