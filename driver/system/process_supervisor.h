#pragma once

#include "driver/inspect/observed_run.h"
#include "driver/system/signals.h"
#include "driver/system/timeout_clock.h"

namespace c488 {

/// Watches over one run: it keeps `--timeout`, passes Ctrl-C and SIGTERM on, and sees that output is not left waiting.
class Supervisor {
 public:
  /// How long a run that has been stopped may take to print what it owes.
  static constexpr double secondsOfGrace = 1;
  /// After this much longer than its timeout, a process that is stuck, as in a write that nobody reads, just exits.
  static constexpr double secondsOverdue = 2.5;

  Supervisor(std::optional<double> timeout, const Streams& streams);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  /// For the machine.
  Heartbeat heartbeat() {
    return Heartbeat([this] { return listen(); });
  }
  /// A heartbeat for what a stopped run still has to print.
  Heartbeat grace();
  std::optional<int> signal() const { return signals_.caught(); }
  /// Flushes. Then a signal that stopped the run ends the process.
  void finish();

 private:
  std::optional<std::string> listen();
  void flush();

  std::optional<double> timeout_;
  Streams streams_;
  CaughtSignals signals_{SIGINT, SIGTERM};
  TimeoutClock clock_;
  int suspensionsSeen_ = 0;
  double nextLookAround_ = 0;
  struct sigaction earlierAlarm_ {};
};

}  // namespace c488
