#pragma once

#include <functional>
#include <optional>
#include <string>

#include "machine/run_limits.h"

namespace c488 {

/// Thrown by `Heartbeat::require`.
struct RunStopped {};

/// How the outside world reaches a run. The machine counts its work, and every so often asks a listener whether it may
/// go on. The listener is where clocks are read, signals noticed and output flushed.
class Heartbeat {
 public:
  /// Gives a reason if the run must stop.
  using Listener = std::function<std::optional<std::string>()>;

  Heartbeat() = default;
  explicit Heartbeat(Listener listener) : listener_(std::move(listener)) {}

  /// A unit of work is about a nanosecond. Once this is false it stays so.
  bool allows(StepCount work) { return (credit_ -= work) >= 0 || beat(); }
  /// For work that is too deep in calls to return from.
  void require(StepCount work) {
    if (!allows(work)) throw RunStopped{};
  }

  /// Asks at once, as a run that is waiting must.
  [[gnu::cold]] bool beat() {
    if (!reason_ && listener_) reason_ = listener_();
    credit_ = reason_ ? -1 : workBetweenBeats;
    return !reason_;
  }

  const std::optional<std::string>& reasonToStop() const { return reason_; }

 private:
  static constexpr StepCount workBetweenBeats = StepCount{1} << 19U;

  Listener listener_;
  StepCount credit_ = workBetweenBeats;
  std::optional<std::string> reason_;
};

}  // namespace c488
