#pragma once

#include <deque>

#include "machine/run_limits.h"

namespace c488 {

/// What the entries of a table held before each change, so that a debugger can go back.
template <typename Entry>
class UndoLog {
 public:
  void note(StepCount step, std::size_t index, const Entry& old) { changes_.push_back({step, index, old}); }

  /// Takes back what the steps after this one did.
  void undo(StepCount step, Entry* table) {
    for (; !changes_.empty() && changes_.back().step > step; changes_.pop_back())
      table[changes_.back().index] = changes_.back().old;
  }

  void forgetUpTo(StepCount step) {
    while (!changes_.empty() && changes_.front().step <= step) changes_.pop_front();
  }

 private:
  struct Change {
    StepCount step;
    std::size_t index;
    Entry old;
  };

  std::deque<Change> changes_;
};

}  // namespace c488
