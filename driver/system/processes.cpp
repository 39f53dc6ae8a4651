#include "driver/system/processes.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>

#include <array>
#include <map>
#include <thread>

#include "driver/system/descriptor.h"
#include "driver/system/output_files.h"
#include "driver/system/signals.h"
#include "driver/system/stopwatch.h"

namespace c488 {
namespace {

/// A process, and the pipe that it writes to. It does not outlive this object.
class Child {
 public:
  /// `body` runs in the new process, with the pipe's descriptor, and gives the exit status.
  explicit Child(const std::function<int(int)>& body) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) throw std::runtime_error("a pipe cannot be made: " + systemReason());
    pipe_.emplace(ends[0]);
    const Descriptor writer(ends[1]);
    for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
    id_ = ::fork();
    if (id_ < 0) throw std::runtime_error("a process cannot be started: " + systemReason());
    if (id_ > 0) return;
    pipe_.reset();
    // Neither an exception nor a return may carry the new process on into its parent's work.
    [&]() noexcept { ::_exit(body(writer.number())); }();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  pollfd request() const { return {pipe_->number(), POLLIN, 0}; }
  double seconds() const { return stopwatch_.seconds(); }

  /// Takes what is in the pipe. False at its end.
  bool read() {
    std::array<char, std::size_t{1} << 16U> bytes;
    const ssize_t count = ::read(pipe_->number(), bytes.data(), bytes.size());
    if (count > 0) output_.append(bytes.data(), count);
    return count > 0 || (count < 0 && errno == EINTR);
  }

  /// Once the pipe has ended.
  ProcessResult finish() {
    const int status = reap();
    if (WIFEXITED(status)) return {ProcessResult::Ending::Exited, WEXITSTATUS(status), std::move(output_), seconds()};
    return {ProcessResult::Ending::Signalled, WTERMSIG(status), std::move(output_), seconds()};
  }

  ProcessResult stop() {
    if (id_ > 0) {
      ::kill(id_, SIGKILL);
      reap();
    }
    return {ProcessResult::Ending::Overdue, 0, std::move(output_), seconds()};
  }

 private:
  int reap() {
    int status = 0;
    while (::waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    return status;
  }

  pid_t id_ = 0;
  std::optional<Descriptor> pipe_;
  std::string output_;
  Stopwatch stopwatch_;
};

class Pool {
 public:
  explicit Pool(const Batch& batch) : batch_(batch) {}

  std::optional<int> run() {
    while (passedOn_ < batch_.count && !signals_.caught()) {
      while (running_.size() < batch_.jobs && started_ < batch_.count) start(started_++);
      collect();
      for (; results_.contains(passedOn_); results_.erase(passedOn_++)) batch_.finished(passedOn_, results_[passedOn_]);
    }
    running_.clear();
    for (const auto& [index, result] : results_) batch_.finished(index, result);
    return signals_.caught();
  }

 private:
  void start(std::size_t index) {
    running_.try_emplace(index, [&](int pipe) {
      // Ctrl-C reaches every process of the terminal, but is the parent's to deal with.
      static_cast<void>(std::signal(SIGINT, SIG_IGN));
      static_cast<void>(std::signal(SIGTERM, SIG_DFL));
      writeAll(pipe, "<pipe>", batch_.work(index));
      return 0;
    });
  }

  void collect() {
    constexpr int milliseconds = 50;
    std::vector<pollfd> requests;
    for (const auto& [index, child] : running_) requests.push_back(child.request());
    ::poll(requests.data(), requests.size(), milliseconds);
    // A signal that was sent to the whole group is no fault of the programs.
    if (signals_.caught()) return;
    auto request = requests.begin();
    for (auto each = running_.begin(); each != running_.end(); ++request) {
      auto& [index, child] = *each;
      const bool isOver = request->revents != 0 && !child.read();
      if (!isOver && (request->revents != 0 || !batch_.seconds || child.seconds() < *batch_.seconds)) {
        ++each;
        continue;
      }
      results_[index] = isOver ? child.finish() : child.stop();
      each = running_.erase(each);
      batch_.progressed(started_ - running_.size());
    }
  }

  const Batch& batch_;
  CaughtSignals signals_{SIGINT, SIGTERM};
  std::map<std::size_t, Child> running_;
  std::map<std::size_t, ProcessResult> results_;
  std::size_t started_ = 0;
  std::size_t passedOn_ = 0;
};

}  // namespace

std::optional<int> runBatch(const Batch& batch) { return Pool(batch).run(); }

unsigned coreCount() { return std::max(std::thread::hardware_concurrency(), 1U); }

}  // namespace c488
