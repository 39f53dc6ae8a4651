#pragma once

#include <poll.h>

#include <array>
#include <csignal>
#include <vector>

#include "driver/system/descriptor.h"
#include "driver/system/processes.h"
#include "driver/system/timeout_clock.h"

namespace c488 {

/// A process, and the two pipes that it writes to. It does not outlive this object. If it leads a group of
/// processes, the others do not outlive it.
class Child {
 public:
  struct Pipes {
    int output;
    int errors;
  };

  /// `body` runs in the new process, and gives its exit status.
  Child(TimeoutClock& clock, const std::function<int(Pipes)>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  void addRequests(std::vector<pollfd>& requests) const;
  /// Takes what is in the pipes, without waiting. True once the process has ended and they are empty.
  bool read();
  bool hasEnded();
  ProcessResult finish();
  void askToEnd();
  /// Asks it to end, and soon insists.
  ProcessResult stop();

  void signalGroup(int signal) const { ::kill(-id_, signal); }

  double seconds() const { return clock_.seconds() - startedAt_; }
  std::size_t bytes() const { return texts_[0].size() + texts_[1].size(); }

 private:
  pid_t id_ = 0;
  std::optional<int> status_;
  std::array<std::optional<Descriptor>, 2> pipes_;
  std::array<std::string, 2> texts_;
  TimeoutClock& clock_;
  double startedAt_ = clock_.seconds();
  std::optional<Stopwatch> sinceAsked_;
};

}  // namespace c488
