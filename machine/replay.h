#pragma once

#include <memory>

#include "machine/machine.h"

namespace c488 {

/// A run is the same every time. So what a fast engine did not keep can be had by running it again, silently, on the
/// reference engine.
class Replay {
 public:
  /// That takes well under a second.
  static constexpr StepCount mostSteps = 20'000'000;

  /// Whether a popped word must be fetched however long the run has been.
  enum class Need : bool { IfQuick, Always };

  /// Before `machine` has run.
  Replay(const Image& image, Machine& machine, Need need = Need::IfQuick)
      : need(need), image_(image), machine_(machine) {
    constexpr std::size_t mostInput = std::size_t{64} << 20U;
    machine.input.remember(mostInput);
    inputStart_ = machine.input.position();
  }

  /// A machine at the start of the run, unless the run is too long by now. Its steps must be taken as far as the
  /// original's, which leaves their shared input where it was.
  std::unique_ptr<Machine> twin(Need wanted = Need::IfQuick) {
    if ((wanted == Need::IfQuick && machine_.registers.steps > mostSteps) || !machine_.input.remembers())
      return nullptr;
    machine_.input.seek(inputStart_);
    return std::make_unique<Machine>(image_, machine_.input, nowhere_);
  }

  const Need need;

 private:
  const Image& image_;
  Machine& machine_;
  std::size_t inputStart_;
  Output nowhere_ = Output::discarding();
};

}  // namespace c488
