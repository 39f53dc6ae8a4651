#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "machine/output.h"

namespace c488 {

/// All that the debugger knows of its user: lines come in, and text goes out. cli/terminal_console.h has the real one.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  virtual ~Console() = default;

  /// For what the debugger says.
  virtual Output& screen() = 0;
  /// For what the program prints. It may be the screen.
  virtual Output& programOutput() = 0;
  virtual void flush() = 0;

  /// Without its line end. Nothing at the end of the input.
  virtual std::optional<std::string> readLine(const std::string& prompt) = 0;
  /// A person is typing, rather than a script.
  virtual bool isInteractive() const = 0;
  /// Whether the user has asked for a pause since this was last called.
  virtual bool takeInterrupt() = 0;

  /// The words that may come after this start of a line.
  using Completer = std::function<std::vector<std::string_view>(std::string_view before)>;
  /// The debugger sets this, for as long as it runs.
  Completer completer;
};

}  // namespace c488
