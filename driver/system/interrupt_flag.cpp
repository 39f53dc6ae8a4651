#include "driver/system/interrupt_flag.h"

#include <csignal>

namespace c488 {
namespace {

sigset_t interruptOnly() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  return signals;
}

}  // namespace

// The signal is blocked and then asked after, so that no handler needs a global to write to.
InterruptFlag::InterruptFlag() {
  const sigset_t signals = interruptOnly();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

InterruptFlag::~InterruptFlag() {
  take();
  const sigset_t signals = interruptOnly();
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
}

bool InterruptFlag::take() {
  sigset_t pending;
  sigpending(&pending);
  if (sigismember(&pending, SIGINT) != 1) return false;
  const sigset_t signals = interruptOnly();
  int signal = 0;
  sigwait(&signals, &signal);
  return true;
}

}  // namespace c488
