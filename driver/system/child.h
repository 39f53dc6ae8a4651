#pragma once

#include <poll.h>

#include <array>
#include <vector>

#include "driver/system/descriptor.h"
#include "driver/system/processes.h"
#include "driver/system/stopwatch.h"

namespace c488 {

/// A process, and the two pipes that it writes to. It does not outlive this object.
class Child {
 public:
  struct Pipes {
    int output;
    int errors;
  };

  /// `body` runs in the new process, and gives its exit status.
  explicit Child(const std::function<int(Pipes)>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  void addRequests(std::vector<pollfd>& requests) const;
  /// Takes what is in the pipes, without waiting. True once the process has ended and they are empty.
  bool read();
  ProcessResult finish();
  /// Asks it to end, and soon insists.
  ProcessResult stop();

  double seconds() const { return stopwatch_.seconds(); }
  std::size_t bytes() const { return texts_[0].size() + texts_[1].size(); }

 private:
  bool hasEnded();

  pid_t id_ = 0;
  std::optional<int> status_;
  std::array<std::optional<Descriptor>, 2> pipes_;
  std::array<std::string, 2> texts_;
  Stopwatch stopwatch_;
};

}  // namespace c488
