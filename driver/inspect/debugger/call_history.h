#pragma once

#include <deque>

#include "driver/inspect/audit/call_tracker.h"

namespace c488 {

/// The audit only goes forward. This keeps what it inferred at each step, for a debugger that goes both ways.
class CallHistory {
 public:
  /// The calls under way after so many steps. That is the furthest that the run has been.
  void record(StepCount step, const std::vector<InferredCall>& calls) {
    constexpr std::size_t mostEvents = std::size_t{1} << 21U;
    while (calls_.size() != calls.size()) {
      const bool enters = calls_.size() < calls.size();
      events_.push_back({step, enters ? calls[calls_.size()] : calls_.back(), enters});
      apply(events_.back(), enters);
    }
    // A call's level and floor are learnt a few steps after it starts.
    if (!calls.empty()) calls_.back() = calls.back();
    if (events_.size() > mostEvents) events_.pop_front();
    applied_ = events_.size();
  }

  void seek(StepCount step) {
    for (; applied_ > 0 && events_[applied_ - 1].step > step; --applied_)
      apply(events_[applied_ - 1], !events_[applied_ - 1].enters);
    for (; applied_ < events_.size() && events_[applied_].step <= step; ++applied_)
      apply(events_[applied_], events_[applied_].enters);
  }

  /// Outermost first.
  const std::vector<InferredCall>& calls() const { return calls_; }

 private:
  struct Event {
    StepCount step;
    InferredCall call;
    bool enters;
  };

  void apply(Event& event, bool enters) {
    if (enters) return calls_.push_back(event.call);
    event.call = calls_.back();
    calls_.pop_back();
  }

  std::deque<Event> events_;
  std::size_t applied_ = 0;
  std::vector<InferredCall> calls_;
};

}  // namespace c488
