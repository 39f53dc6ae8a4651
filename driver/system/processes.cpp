#include "driver/system/processes.h"

#include <fcntl.h>

#include <map>
#include <thread>

#include "driver/system/child.h"
#include "driver/system/orphans.h"
#include "driver/system/output_files.h"
#include "driver/system/signals.h"

namespace c488 {
namespace {

class Pool {
 public:
  Pool(const Batch& batch, const CaughtSignals& signals) : batch_(batch), signals_(signals) {}
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() { stopAll(); }

  std::optional<int> run() {
    while (passedOn_ < batch_.count && !signals_.caught()) {
      while (running_.size() < batch_.jobs && started_ < batch_.count) start(started_++);
      collect();
      for (; results_.contains(passedOn_); results_.erase(passedOn_++)) batch_.finished(passedOn_, results_[passedOn_]);
    }
    stopAll();
    const std::optional<int> signal = signals_.caught();
    if (signal && signal != SIGINT && signal != SIGTERM) throw FatalSignal{*signal};
    for (const auto& [index, result] : results_) batch_.finished(index, result);
    return signal;
  }

 private:
  void stopAll() {
    for (auto& [index, child] : running_) child.askToEnd();
    running_.clear();
  }

  void start(std::size_t index) {
    running_.try_emplace(index, clock_, [&](Child::Pipes pipes) {
      // These reach every process of the terminal, but are the parent's to deal with.
      for (const int signal : {SIGINT, SIGHUP, SIGQUIT}) static_cast<void>(std::signal(signal, SIG_IGN));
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
      // One that has ended is not overdue just because this process was held up, as by a pager.
      if (!isOver && (!batch_.seconds || child.seconds() < *batch_.seconds || child.hasEnded())) {
        ++each;
        continue;
      }
      results_[index] = isOver ? child.finish() : child.stop();
      each = running_.erase(each);
      batch_.progressed(started_ - running_.size());
    }
  }

  const Batch& batch_;
  const CaughtSignals& signals_;
  TimeoutClock clock_;
  std::map<std::size_t, Child> running_;
  std::map<std::size_t, ProcessResult> results_;
  std::size_t started_ = 0;
  std::size_t passedOn_ = 0;
};

}  // namespace

std::optional<int> runBatch(const Batch& batch, const CaughtSignals& signals) { return Pool(batch, signals).run(); }

ProcessResult runShell(const ShellCommand& command) {
  constexpr int cannotRun = 127;
  constexpr int milliseconds = 20;
  // These go in the reverse order, so a signal ends this process only when the command's processes have gone.
  const HeldSignals ending{SIGTERM, SIGPIPE};
  const OrphanReaper reaper;
  const HeldSignals suspension{SIGTSTP};
  TimeoutClock clock;
  Child child(clock, [&](Child::Pipes pipes) {
    // In a group of its own, whatever it starts can be stopped with it.
    ::setpgid(0, 0);
    resetSignals({SIGINT, SIGHUP, SIGQUIT, SIGTSTP, SIGXFSZ});
    ::dup2(::open(command.inputFile.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    ::dup2(pipes.output, STDOUT_FILENO);
    ::dup2(command.piping == Piping::OnePipe ? pipes.output : pipes.errors, STDERR_FILENO);
    if (!command.folder.empty() && ::chdir(command.folder.c_str()) != 0) {
      writeAll(STDERR_FILENO, "<pipe>", "its folder cannot be entered: " + systemReason());
      return cannotRun;
    }
    ::execl("/bin/sh", "sh", "-c", command.text.c_str(), nullptr);
    return cannotRun;
  });
  while (!child.read()) {
    const bool isOverdue = command.seconds && child.seconds() >= *command.seconds;
    if (ending.isAnyWaiting() || isOverdue || child.bytes() > command.mostBytes) return child.stop();
    // Ctrl-Z does not reach that group, so it is passed on.
    if (suspension.isAnyWaiting()) {
      child.signalGroup(SIGSTOP);
      suspension.deliver();
      child.signalGroup(SIGCONT);
    }
    std::vector<pollfd> requests;
    child.addRequests(requests);
    ::poll(requests.data(), requests.size(), milliseconds);
  }
  return child.finish();
}

unsigned coreCount() { return std::max(std::thread::hardware_concurrency(), 1U); }

}  // namespace c488
