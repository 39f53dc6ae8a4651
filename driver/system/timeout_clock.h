#pragma once

#include "driver/system/signals.h"
#include "driver/system/stopwatch.h"

namespace c488 {

/// A stopwatch that stands still from Ctrl-Z to `fg`. A process may have one at a time, and must read it often.
///
/// A suspended process is woken by SIGCONT. So if that is waiting, the time since the last reading is not counted.
class TimeoutClock {
 public:
  double seconds() {
    const double lap = lap_.seconds();
    if (wakeUp_.isAnyWaiting()) {
      wakeUp_.deliver();
      ++suspensions_;
      earlierLaps_ += counted_;
      counted_ = 0;
      lap_ = {};
    } else {
      counted_ = lap;
    }
    return earlierLaps_ + counted_;
  }

  /// Up to the last reading.
  int suspensions() const { return suspensions_; }

 private:
  HeldSignals wakeUp_{SIGCONT};
  /// A lap runs from one suspension to the next.
  Stopwatch lap_;
  double counted_ = 0;
  double earlierLaps_ = 0;
  int suspensions_ = 0;
};

}  // namespace c488
