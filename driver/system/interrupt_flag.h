#pragma once

namespace c488 {

/// While one of these lives, Ctrl-C sets a flag instead of ending the process.
class InterruptFlag {
 public:
  InterruptFlag();
  InterruptFlag(const InterruptFlag&) = delete;
  InterruptFlag& operator=(const InterruptFlag&) = delete;
  ~InterruptFlag();

  /// Whether Ctrl-C has been pressed since the last call.
  static bool take();
};

}  // namespace c488
