#pragma once

#include <map>
#include <set>

#include "machine/oz/thread.h"

namespace c488::oz {

/// The lines that each call under way has come to, so that a breakpoint stops once on a line, however many steps it
/// takes and calls it makes. Code only runs forward in a call: each round of a loop is a call of its own.
class LineVisits {
 public:
  /// Notes which call the thread is in now. A new one may have taken over its caller's frame.
  void follow(const Thread& thread, bool isNewCall) {
    Calls& calls = threads_[thread.number];
    calls.erase(calls.upper_bound(thread.frameOffset()), calls.end());
    std::set<int>& lines = calls[thread.frameOffset()];
    if (isNewCall) lines.clear();
  }

  /// Whether the call that was last noted comes to this line for the first time.
  bool arrives(const Thread& thread, int line) {
    if (threads_[thread.number].empty()) follow(thread, true);
    return line > 0 && threads_[thread.number].rbegin()->second.insert(line).second;
  }

 private:
  /// By the offset of the frame.
  using Calls = std::map<std::ptrdiff_t, std::set<int>>;

  std::map<std::int64_t, Calls> threads_;
};

}  // namespace c488::oz
