#pragma once

#include <unistd.h>

#include "driver/system/output_files.h"

namespace c488 {

/// One line on a terminal, which is rewritten as work gets done. Elsewhere it shows nothing.
class Progress {
 public:
  void show(std::string_view text) {
    if (!isTerminal_) return;
    terminal_.write(format("\r\x1B[K{}", text));
    terminal_.flush();
  }

  /// Makes room for other text.
  void clear() { show(""); }

 private:
  Output terminal_ = standardError();
  bool isTerminal_ = ::isatty(STDERR_FILENO) != 0;
};

}  // namespace c488
