#include "driver/system/process_supervisor.h"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace c488 {
namespace {

void setAlarm(double seconds) {
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(seconds);
  timer.it_value.tv_usec = static_cast<suseconds_t>((seconds - static_cast<double>(timer.it_value.tv_sec)) * 1e6);
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

void exitAsOverdue(int /*signal*/) { ::_exit(static_cast<int>(statusOf(FaultCode::Timeout))); }

void exitUnlessJustWoken(int signal) {
  if (!isWaiting(SIGCONT)) exitAsOverdue(signal);
  // The alarm has counted the time from Ctrl-Z to `fg`. Unless the run is stuck, `listen` will soon set it right.
  static_cast<void>(std::signal(signal, exitAsOverdue));
  ::alarm(CaughtSignals::secondsToTerminate);
}

void exitIfStuckAfter(double seconds) {
  setAlarm(seconds + Supervisor::secondsOverdue);
  static_cast<void>(std::signal(SIGALRM, exitUnlessJustWoken));
}

}  // namespace

Supervisor::Supervisor(std::optional<double> timeout, const Streams& streams) : timeout_(timeout), streams_(streams) {
  if (!timeout) return;
  ::sigaction(SIGALRM, nullptr, &earlierAlarm_);
  exitIfStuckAfter(*timeout);
}

Supervisor::~Supervisor() {
  if (!timeout_) return;
  setAlarm(0);
  ::sigaction(SIGALRM, &earlierAlarm_, nullptr);
}

void Supervisor::flush() {
  streams_.output.flush();
  streams_.trace.flush();
}

std::optional<std::string> Supervisor::listen() {
  constexpr double secondsBetweenLooks = 0.02;
  const double now = clock_.seconds();
  if (timeout_ && std::exchange(suspensionsSeen_, clock_.suspensions()) != clock_.suspensions())
    exitIfStuckAfter(std::max(*timeout_ - now, 0.0));
  if (timeout_ && now >= *timeout_) return timeoutMessage(*timeout_);
  if (now < nextLookAround_) return std::nullopt;
  nextLookAround_ = now + secondsBetweenLooks;
  flush();
  return signal() ? std::optional("the program is interrupted") : std::nullopt;
}

Heartbeat Supervisor::grace() {
  // Whoever pressed Ctrl-C is there to press it again.
  if (signal() == SIGINT) return {};
  return Heartbeat([since = Stopwatch()] {
    return since.seconds() < secondsOfGrace ? std::nullopt : std::optional<std::string>("");
  });
}

void Supervisor::finish() {
  flush();
  if (const auto caught = signal()) dieOf(*caught);
}

}  // namespace c488
