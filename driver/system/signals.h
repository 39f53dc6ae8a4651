#pragma once

#include <csignal>
#include <initializer_list>
#include <optional>
#include <vector>

namespace c488 {

/// While one of these lives, the first of each signal is only noted. A second ends the process, whatever it is doing.
/// A signal that the process was told to ignore stays ignored.
class CaughtSignals {
 public:
  /// After SIGTERM, which is sent only once, the process ends within this many seconds.
  static constexpr unsigned secondsToTerminate = 4;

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

/// While one of these lives, the signals that ask a process to end wait, so that it can tidy up first.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

  bool isAnyWaiting() const;

 private:
  sigset_t before_{};
};

/// Ends the process as the signal would have, so that a shell's loop stops too.
[[noreturn]] void dieOf(int signal);

}  // namespace c488
