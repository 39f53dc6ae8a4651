#include "driver/system/child.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

namespace c488 {

Child::Child(TimeoutClock& clock, const std::function<int(Pipes)>& body) : clock_(clock) {
  std::array<std::optional<Descriptor>, 2> writers;
  for (std::size_t index = 0; index < pipes_.size(); ++index) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) throw std::runtime_error("a pipe cannot be made: " + systemReason());
    for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
    ::fcntl(ends[0], F_SETFL, O_NONBLOCK);
    pipes_[index].emplace(ends[0]);
    writers[index].emplace(ends[1]);
  }
  // A request to end must not be lost in a handler that the new process has only inherited.
  const HeldSignals early{SIGTERM};
  id_ = ::fork();
  if (id_ < 0) throw std::runtime_error("a process cannot be started: " + systemReason());
  if (id_ > 0) return;
  resetSignals({SIGTERM, SIGPIPE, SIGCONT});
  for (auto& pipe : pipes_) pipe.reset();
  // Neither an exception nor a return may carry the new process on into its parent's work.
  [&]() noexcept { ::_exit(body({writers[0]->number(), writers[1]->number()})); }();
}

void Child::addRequests(std::vector<pollfd>& requests) const {
  for (const auto& pipe : pipes_) {
    if (pipe) requests.push_back({pipe->number(), POLLIN, 0});
  }
}

bool Child::hasEnded() {
  if (int status = 0; !status_ && ::waitpid(id_, &status, WNOHANG) != 0) {
    status_ = status;
    signalGroup(SIGKILL);
  }
  return status_.has_value();
}

bool Child::read() {
  // Something that it left running may hold the pipes open, so their end is not waited for.
  const bool hadEnded = hasEnded();
  const std::size_t before = bytes();
  std::array<char, std::size_t{1} << 16U> buffer;
  for (std::size_t index = 0; index < pipes_.size(); ++index) {
    const ssize_t count = pipes_[index] ? ::read(pipes_[index]->number(), buffer.data(), buffer.size()) : -1;
    if (count > 0) texts_[index].append(buffer.data(), count);
    if (count == 0) pipes_[index].reset();
  }
  // A process closes its pipes a moment before it ends.
  for (const Stopwatch waiting; !pipes_[0] && !pipes_[1] && waiting.seconds() < 0.002; std::this_thread::yield()) {
    if (hasEnded()) return true;
  }
  return hadEnded && bytes() == before;
}

ProcessResult Child::finish() {
  const int status = status_.value();
  const bool exited = WIFEXITED(status);
  return {exited ? ProcessResult::Ending::Exited : ProcessResult::Ending::Signalled,
          exited ? WEXITSTATUS(status) : WTERMSIG(status), std::move(texts_[0]), std::move(texts_[1]), seconds()};
}

void Child::askToEnd() {
  if (sinceAsked_) return;
  sinceAsked_.emplace();
  // If it leads a group, that goes at once. If not, it may have a group of its own to stop.
  if (hasEnded() || ::kill(-id_, SIGKILL) == 0) return;
  ::kill(id_, SIGTERM);
  ::kill(id_, SIGCONT);
}

ProcessResult Child::stop() {
  constexpr double secondsToObey = 2;
  for (askToEnd(); !hasEnded(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
    if (sinceAsked_.value().seconds() > secondsToObey) ::kill(id_, SIGKILL);
  }
  return {ProcessResult::Ending::Overdue, 0, std::move(texts_[0]), std::move(texts_[1]), seconds()};
}

}  // namespace c488
