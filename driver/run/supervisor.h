#pragma once

#include <memory>

#include "driver/run/exit_status.h"
#include "machine/heartbeat.h"
#include "machine/input.h"
#include "machine/output.h"

// All that a run knows of the world outside: its streams, and a supervisor that may stop it.

namespace c488 {

/// What a running program reads and writes.
struct Streams {
  Input& input;
  Output& output;
  /// For `-Tx` and `--frames`.
  Output& trace;
};

/// Watches over one run. This one never stops it, and so needs no clock and no signals. The one that keeps `--timeout`
/// and hears Ctrl-C is in system/process_supervisor.cpp.
class Supervisor {
 public:
  Supervisor() = default;
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  virtual ~Supervisor() = default;

  /// For the machine.
  virtual Heartbeat heartbeat() { return {}; }
  /// A heartbeat for what a stopped run still has to print.
  virtual Heartbeat grace() { return {}; }
  /// If a user has stopped the run, the status that says how.
  virtual std::optional<ExitStatus> interruption() const { return std::nullopt; }
  /// The run is over. After an interruption, this need not return.
  virtual void finish() {}
};

/// Makes the supervisor for a run that is about to start. A tool may make many runs.
using Supervise = std::function<std::unique_ptr<Supervisor>(const Streams&)>;

}  // namespace c488
