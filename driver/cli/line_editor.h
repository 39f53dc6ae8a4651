#pragma once

#include <memory>
#include <optional>
#include <string>

#include "driver/inspect/debugger/console.h"

namespace c488 {

/// Lines from standard input: edited, with history, on a terminal; plain otherwise.
class LineEditor {
 public:
  using Completer = Console::Completer;

  LineEditor(Output& output, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  bool isInteractive() const { return terminal_ != nullptr; }
  /// Without its line end. Nothing at the end of the input.
  std::optional<std::string> read(const std::string& prompt);

 private:
  struct Terminal;

  Output& output_;
  std::unique_ptr<Terminal> terminal_;
};

}  // namespace c488
