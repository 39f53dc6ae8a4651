#include "driver/system/processes.h"

#include <fcntl.h>

#include <map>
#include <thread>

#include "driver/system/child.h"
#include "driver/system/output_files.h"
#include "driver/system/signals.h"

namespace c488 {
namespace {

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
    running_.try_emplace(index, [&](Child::Pipes pipes) {
      // Ctrl-C reaches every process of the terminal, but is the parent's to deal with.
      static_cast<void>(std::signal(SIGINT, SIG_IGN));
      static_cast<void>(std::signal(SIGTERM, SIG_DFL));
      writeAll(pipes.output, "<pipe>", batch_.work(index));
      return 0;
    });
  }

  void collect() {
    constexpr int milliseconds = 50;
    std::vector<pollfd> requests;
    for (const auto& [index, child] : running_) child.addRequests(requests);
    ::poll(requests.data(), requests.size(), milliseconds);
    // A signal that was sent to the whole group is no fault of the programs.
    if (signals_.caught()) return;
    for (auto each = running_.begin(); each != running_.end();) {
      auto& [index, child] = *each;
      const bool isOver = child.read();
      if (!isOver && (!batch_.seconds || child.seconds() < *batch_.seconds)) {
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

ProcessResult runShell(const ShellCommand& command) {
  constexpr int cannotRun = 127;
  constexpr int milliseconds = 20;
  const CaughtSignals signals{SIGTERM};
  Child child([&](Child::Pipes pipes) {
    // In a group of its own, whatever it starts can be stopped with it.
    ::setpgid(0, 0);
    for (const int signal : {SIGINT, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_DFL));
    ::dup2(::open(command.inputFile.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    ::dup2(pipes.output, STDOUT_FILENO);
    ::dup2(pipes.errors, STDERR_FILENO);
    ::execl("/bin/sh", "sh", "-c", command.text.c_str(), nullptr);
    return cannotRun;
  });
  while (!child.read()) {
    if (const auto signal = signals.caught()) {
      child.stop();
      dieOf(*signal);
    }
    if ((command.seconds && child.seconds() >= *command.seconds) || child.bytes() > command.mostBytes)
      return child.stop();
    std::vector<pollfd> requests;
    child.addRequests(requests);
    ::poll(requests.data(), requests.size(), milliseconds);
  }
  return child.finish();
}

std::string quotedForShell(std::string_view text) {
  std::string quoted = "'";
  for (const char byte : text) quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return quoted + "'";
}

unsigned coreCount() { return std::max(std::thread::hardware_concurrency(), 1U); }

}  // namespace c488
