#pragma once

#include <deque>

#include "machine/machine.h"

namespace c488 {

/// Steps a machine forward, and remembers just enough of each step to take it back.
class Timeline {
 public:
  /// About a million steps.
  static constexpr std::size_t defaultBytes = std::size_t{64} << 20U;

  explicit Timeline(Machine& machine, std::size_t maxBytes = defaultBytes);
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;
  ~Timeline() { machine_.journal = nullptr; }

  /// Runs one instruction. One that faults changes nothing but the status, and leaves no entry.
  /// `takeStep` runs it, where the machine's own will not do.
  void forward(const std::function<void()>& takeStep = nullptr);
  /// Takes back the fault, if there is one, and one instruction. False if the history reaches no further.
  bool backward();
  /// Changes a word by hand. It is taken back with the instruction before.
  void set(Address address, Word value);
  StepCount stepsHeld() const { return std::ssize(steps_); }
  std::size_t bytes() const { return steps_.size() * sizeof(Step) + words_.size() * sizeof(Overwritten); }

 private:
  struct Step {
    Registers registers;
    std::size_t inputPosition;
    std::uint32_t wordsOverwritten;
    /// For SETD, what the entry held.
    Word display;
  };

  std::optional<Level> levelSetAt(Address pc) const;

  Machine& machine_;
  std::size_t maxBytes_;
  std::deque<Step> steps_;
  std::deque<Overwritten> words_;
  std::vector<Overwritten> journal_;
};

}  // namespace c488
