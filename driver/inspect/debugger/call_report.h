#pragma once

#include "driver/inspect/debugger/navigator.h"

namespace c488 {

/// `backtrace` and `info frame`: the calls under way, whether the side table knows them or the audit inferred them.
class CallReport {
 public:
  CallReport(const PausedProgram& paused, const Navigator& navigator, Output& output)
      : paused_(paused), navigator_(navigator), output_(output), frames_(paused.frames()) {}

  /// "[full] [COUNT]". A negative count is from the outermost call.
  void showBacktrace(std::string_view argument) const;
  void showSelectedFrame() const;

 private:
  // A call's index is its number in a backtrace, so 0 is the innermost.
  std::size_t callCount() const;
  void showCall(std::size_t index) const;
  void showVariablesOf(const Frame& frame) const;
  void showInferredFrame() const;

  const PausedProgram& paused_;
  const Navigator& navigator_;
  Output& output_;
  std::vector<Frame> frames_;
};

}  // namespace c488
