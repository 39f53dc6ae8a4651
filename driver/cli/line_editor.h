#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "machine/output.h"

namespace c488 {

/// Lines from standard input: edited, with history, on a terminal; plain otherwise.
class LineEditor {
 public:
  /// The words that may come after this start of a line.
  using Completer = std::function<std::vector<std::string_view>(std::string_view before)>;

  LineEditor(Output& output, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  bool isInteractive() const { return terminal_ != nullptr; }
  /// Without its line end. Nothing at the end of the input.
  std::optional<std::string> read(const std::string& prompt);
  /// The next `read` gives this line again.
  void putBack(std::string line) { waiting_ = std::move(line); }

 private:
  struct Terminal;

  Output& output_;
  std::unique_ptr<Terminal> terminal_;
  std::optional<std::string> waiting_;
};

}  // namespace c488
