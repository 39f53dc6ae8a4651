#pragma once

#include "driver/cli/line_editor.h"
#include "driver/system/channels.h"
#include "driver/system/signals.h"

namespace c488 {

/// The debugger's console on standard input and output, where Ctrl-C asks for a pause.
class TerminalConsole final : public Console {
 public:
  explicit TerminalConsole(Channels& channels)
      : channels_(channels),
        editor_(channels.terminal(), [this](std::string_view before) { return completer(before); }) {}

  Output& screen() override { return channels_.terminal(); }
  Output& programOutput() override { return channels_.output(); }
  void flush() override { channels_.flush(); }
  std::optional<std::string> readLine(const std::string& prompt) override { return editor_.read(prompt); }
  bool isInteractive() const override { return editor_.isInteractive(); }
  bool takeInterrupt() override { return interrupts_.take().has_value(); }

 private:
  Channels& channels_;
  LineEditor editor_;
  CaughtSignals interrupts_{SIGINT};
};

}  // namespace c488
