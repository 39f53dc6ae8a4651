// Notes signals, or holds them back, until the program can act on them. signals.h says who may call what, and when.

#include "driver/system/signals.h"

#include <unistd.h>

#include <algorithm>

namespace c488 {
namespace {

struct sigaction actionFor(int signal) {
  struct sigaction action {};
  ::sigaction(signal, nullptr, &action);
  return action;
}

void setHandler(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_flags = SA_RESTART;
  action.sa_handler = handler;
  ::sigaction(signal, &action, nullptr);
}

// The handler has no global to write to, and needs none. It puts another in its own place, and `caught` looks for that.
void noteSignal(int signal) {
  if (signal == SIGINT) return setHandler(signal, SIG_DFL);
  // `timeout` and a closing terminal both send their signal twice.
  setHandler(signal, [](int) {});
  ::alarm(CaughtSignals::secondsToTerminate);
}

void changeMask(int how, const std::vector<int>& signals) {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : signals) sigaddset(&set, signal);
  pthread_sigmask(how, &set, nullptr);
}

}  // namespace

CaughtSignals::CaughtSignals(std::initializer_list<int> signals) {
  for (const int signal : signals) {
    const struct sigaction before = actionFor(signal);
    if (before.sa_handler == SIG_IGN) continue;
    watched_.push_back({signal, before});
    setHandler(signal, noteSignal);
  }
}

CaughtSignals::~CaughtSignals() {
  for (const auto& [signal, before] : watched_) ::sigaction(signal, &before, nullptr);
}

std::optional<int> CaughtSignals::caught() const {
  for (const Watched& each : watched_) {
    if (actionFor(each.signal).sa_handler != noteSignal) return each.signal;
  }
  return std::nullopt;
}

std::optional<int> CaughtSignals::take() const {
  const auto signal = caught();
  if (signal) setHandler(*signal, noteSignal);
  return signal;
}

HeldSignals::HeldSignals(std::initializer_list<int> signals) {
  sigset_t heldAlready;
  pthread_sigmask(SIG_BLOCK, nullptr, &heldAlready);
  for (const int signal : signals) {
    if (actionFor(signal).sa_handler != SIG_IGN && sigismember(&heldAlready, signal) != 1) held_.push_back(signal);
  }
  changeMask(SIG_BLOCK, held_);
}

HeldSignals::~HeldSignals() { changeMask(SIG_UNBLOCK, held_); }

bool HeldSignals::isAnyWaiting() const { return std::any_of(held_.begin(), held_.end(), isWaiting); }

void HeldSignals::deliver() const {
  changeMask(SIG_UNBLOCK, held_);
  changeMask(SIG_BLOCK, held_);
}

bool isWaiting(int signal) {
  sigset_t waiting;
  sigpending(&waiting);
  return sigismember(&waiting, signal) == 1;
}

void resetSignals(std::initializer_list<int> signals) {
  for (const int signal : signals) setHandler(signal, SIG_DFL);
  changeMask(SIG_UNBLOCK, signals);
}

void dieOf(int signal) {
  constexpr int shellsBase = 128;
  resetSignals({signal});
  static_cast<void>(std::raise(signal));
  ::_exit(shellsBase + signal);
}

}  // namespace c488
