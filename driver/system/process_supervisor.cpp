#include "driver/system/process_supervisor.h"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "driver/system/signals.h"
#include "driver/system/timeout_clock.h"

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
  setAlarm(seconds + secondsOverdue);
  static_cast<void>(std::signal(SIGALRM, exitUnlessJustWoken));
}

class ProcessSupervisor final : public Supervisor {
 public:
  ProcessSupervisor(std::optional<double> timeout, const Streams& streams) : timeout_(timeout), streams_(streams) {
    if (!timeout) return;
    ::sigaction(SIGALRM, nullptr, &earlierAlarm_);
    exitIfStuckAfter(*timeout);
  }

  ~ProcessSupervisor() override {
    if (!timeout_) return;
    setAlarm(0);
    ::sigaction(SIGALRM, &earlierAlarm_, nullptr);
  }

  Heartbeat heartbeat() override {
    return Heartbeat([this] { return listen(); });
  }

  Heartbeat grace() override {
    constexpr double secondsOfGrace = 1;
    // Whoever pressed Ctrl-C is there to press it again.
    if (signals_.caught() == SIGINT) return {};
    return Heartbeat([since = Stopwatch()] {
      return since.seconds() < secondsOfGrace ? std::nullopt : std::optional<std::string>("");
    });
  }

  std::optional<ExitStatus> interruption() const override {
    const auto signal = signals_.caught();
    return signal ? std::optional(statusAfterSignal(*signal)) : std::nullopt;
  }

  void finish() override {
    flush();
    if (const auto signal = signals_.caught()) dieOf(*signal);
  }

 private:
  /// Gives a reason if the run must stop.
  std::optional<std::string> listen() {
    constexpr double secondsBetweenLooks = 0.02;
    const double now = clock_.seconds();
    if (timeout_ && std::exchange(suspensionsSeen_, clock_.suspensions()) != clock_.suspensions())
      exitIfStuckAfter(std::max(*timeout_ - now, 0.0));
    if (timeout_ && now >= *timeout_) return timeoutMessage(*timeout_);
    if (now < nextLookAround_) return std::nullopt;
    nextLookAround_ = now + secondsBetweenLooks;
    flush();
    return signals_.caught() ? std::optional("the program is interrupted") : std::nullopt;
  }

  void flush() {
    streams_.output.flush();
    streams_.trace.flush();
  }

  std::optional<double> timeout_;
  Streams streams_;
  CaughtSignals signals_{SIGINT, SIGTERM};
  TimeoutClock clock_;
  int suspensionsSeen_ = 0;
  double nextLookAround_ = 0;
  struct sigaction earlierAlarm_ {};
};

}  // namespace

Supervise superviseProcess(std::optional<double> timeout) {
  return [timeout](const Streams& streams) { return std::make_unique<ProcessSupervisor>(timeout, streams); };
}

}  // namespace c488
