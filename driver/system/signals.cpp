#include "driver/system/signals.h"

#include <unistd.h>

#include <algorithm>
#include <array>

namespace c488 {
namespace {

constexpr std::array endingSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

struct sigaction actionFor(int signal) {
  struct sigaction action {};
  ::sigaction(signal, nullptr, &action);
  return action;
}

// The handler has no global to write to, and needs none. SA_RESETHAND makes the kernel put the default action back
// when the signal comes, and `caught` looks for that.
void catchOnce(int signal) {
  struct sigaction action {};
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  action.sa_handler = [](int which) {
    if (which == SIGTERM) ::alarm(CaughtSignals::secondsToTerminate);
  };
  ::sigaction(signal, &action, nullptr);
}

}  // namespace

CaughtSignals::CaughtSignals(std::initializer_list<int> signals) {
  for (const int signal : signals) {
    const struct sigaction before = actionFor(signal);
    if (before.sa_handler == SIG_IGN) continue;
    watched_.push_back({signal, before});
    catchOnce(signal);
  }
}

CaughtSignals::~CaughtSignals() {
  for (const auto& [signal, before] : watched_) ::sigaction(signal, &before, nullptr);
}

std::optional<int> CaughtSignals::caught() const {
  for (const Watched& each : watched_) {
    if (actionFor(each.signal).sa_handler == SIG_DFL) return each.signal;
  }
  return std::nullopt;
}

std::optional<int> CaughtSignals::take() const {
  const auto signal = caught();
  if (signal) catchOnce(*signal);
  return signal;
}

HeldSignals::HeldSignals() {
  sigset_t held;
  sigemptyset(&held);
  for (const int signal : endingSignals) {
    if (actionFor(signal).sa_handler != SIG_IGN) sigaddset(&held, signal);
  }
  pthread_sigmask(SIG_BLOCK, &held, &before_);
}

HeldSignals::~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

bool HeldSignals::isAnyWaiting() const {
  sigset_t waiting;
  sigpending(&waiting);
  return std::any_of(endingSignals.begin(), endingSignals.end(), [&](int signal) {
    return sigismember(&waiting, signal) == 1 && sigismember(&before_, signal) != 1;
  });
}

void dieOf(int signal) {
  constexpr int shellsBase = 128;
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
  ::_exit(shellsBase + signal);
}

}  // namespace c488
