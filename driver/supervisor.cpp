#include "driver/supervisor.h"

#include <sys/time.h>
#include <unistd.h>

namespace c488 {
namespace {

void setAlarm(double seconds) {
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(seconds);
  timer.it_value.tv_usec = static_cast<suseconds_t>((seconds - static_cast<double>(timer.it_value.tv_sec)) * 1e6);
  ::setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

Supervisor::Supervisor(std::optional<double> timeout, const Streams& streams) : timeout_(timeout), streams_(streams) {
  if (!timeout) return;
  struct sigaction action {};
  action.sa_handler = [](int) { ::_exit(static_cast<int>(statusOf(FaultCode::Timeout))); };
  ::sigaction(SIGALRM, &action, &earlierAlarm_);
  setAlarm(*timeout + secondsOverdue);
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
  const double now = stopwatch_.seconds();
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
