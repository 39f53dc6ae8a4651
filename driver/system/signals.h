#pragma once

#include <csignal>
#include <initializer_list>
#include <optional>
#include <vector>

#include "driver/run/exit_status.h"

// A signal can come between any two instructions, so no handler here does any work. The signal is noted or held, and
// the program asks about it where it is safe to stop. Who may call what, and when:
//
//   CaughtSignals   a loop that can ask often: a run's supervisor, a batch, the debugger's console
//   HeldSignals     a stretch that must not be cut in half, such as replacing a file or editing a line. A timeout's
//                   clock holds SIGCONT too, to learn that the process was suspended
//   isWaiting       anyone. It is the only one that a signal handler may call
//   resetSignals    a process at its start: `main`, or a child straight after `fork`. Only there is a signal
//                   ignored outright, with `std::signal`
//   FatalSignal     whoever must die of a signal, but has files or processes to tidy away first
//   dieOf           `main`, on catching a FatalSignal, and a supervisor, whose run has nothing to tidy
//
// All are for the main thread. The two classes restore what they found, so they nest, and the innermost hears a signal.
// A process has one alarm: the supervisor sets it for a timeout, and any caught signal but Ctrl-C takes it over.

namespace c488 {

/// While one of these lives, each signal is only noted. A second Ctrl-C ends the process, whatever it is doing.
/// A signal that the process was told to ignore stays ignored.
class CaughtSignals {
 public:
  /// No user will send any other signal a second time, so the process ends within this many seconds of one.
  static constexpr unsigned secondsToTerminate = 4;

  /// Those that end a command in everyday use.
  static CaughtSignals ofEnding() { return {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}; }

  CaughtSignals(std::initializer_list<int> signals);
  CaughtSignals(const CaughtSignals&) = delete;
  CaughtSignals& operator=(const CaughtSignals&) = delete;
  ~CaughtSignals();

  std::optional<int> caught() const;
  /// As `caught`, and the next one counts as the first again. It is for Ctrl-C: another signal's alarm keeps running.
  std::optional<int> take() const;

 private:
  struct Watched {
    int signal;
    struct sigaction before;
  };

  std::vector<Watched> watched_;
};

/// While one of these lives, signals wait, so that the process can tidy up first.
class HeldSignals {
 public:
  /// Those that ask a process to end.
  HeldSignals() : HeldSignals({SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {}
  HeldSignals(std::initializer_list<int> signals);
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

  bool isAnyWaiting() const;
  /// Those that wait take effect. If the process lives on, later ones wait again.
  void deliver() const;

 private:
  std::vector<int> held_;
};

/// Whether the signal has come, and is held.
bool isWaiting(int signal);

/// Gives these their usual effect, whatever the process that started this one had arranged.
void resetSignals(std::initializer_list<int> signals);

/// Thrown in place of dying of a signal, so that destructors run first.
struct FatalSignal {
  int number;
};

/// For a command that has stopped in good order after Ctrl-C or SIGTERM.
constexpr ExitStatus statusAfterSignal(int signal) {
  return signal == SIGINT ? ExitStatus::Interrupted : ExitStatus::Terminated;
}

/// Ends the process as the signal would have, so that a shell's loop stops too.
[[noreturn]] void dieOf(int signal);

}  // namespace c488
