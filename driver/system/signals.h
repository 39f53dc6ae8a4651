#pragma once

#include <csignal>
#include <initializer_list>
#include <optional>
#include <vector>

namespace c488 {

/// While one of these lives, each signal is only noted. A second Ctrl-C ends the process, whatever it is doing.
/// A signal that the process was told to ignore stays ignored.
class CaughtSignals {
 public:
  /// Nobody is there to insist on the other signals, so the process ends within this many seconds of one.
  static constexpr unsigned secondsToTerminate = 4;

  /// Those that end a command in everyday use.
  static CaughtSignals ofEnding() { return {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}; }

  CaughtSignals(std::initializer_list<int> signals);
  CaughtSignals(const CaughtSignals&) = delete;
  CaughtSignals& operator=(const CaughtSignals&) = delete;
  ~CaughtSignals();

  std::optional<int> caught() const;
  /// As `caught`, and the next one counts as the first again.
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

/// Whether the signal has come, and is held. A handler may ask.
bool isWaiting(int signal);

/// Gives these their usual effect, whatever the process that started this one had arranged.
void resetSignals(std::initializer_list<int> signals);

/// Thrown in place of dying of a signal, so that destructors run first. Only `main` catches it.
struct FatalSignal {
  int number;
};

/// Ends the process as the signal would have, so that a shell's loop stops too.
[[noreturn]] void dieOf(int signal);

}  // namespace c488
