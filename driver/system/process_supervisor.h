#pragma once

#include "driver/run/supervisor.h"

// The supervisor of a run in a real process. It keeps `--timeout`, passes Ctrl-C and SIGTERM on, and sees that output
// is not left waiting in a buffer.

namespace c488 {

/// After this much longer than its timeout, a process that is stuck, as in a write that nobody reads, just exits.
inline constexpr double secondsOverdue = 2.5;

/// The timeout is in seconds, for each run. A process may have one such run at a time, since it has one alarm.
Supervise superviseProcess(std::optional<double> timeout);

}  // namespace c488
