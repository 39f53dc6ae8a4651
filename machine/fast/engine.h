#pragma once

#include <functional>
#include <memory>

#include "machine/run_limits.h"

namespace c488 {

class Machine;

namespace fast {

class CodeCache;

/// A faster way to run some of the code. It marks the addresses where it wants to be asked as gates in the cache.
class Tier {
 public:
  virtual ~Tier() = default;

  /// Asked whenever the ops have stopped. True if it has moved the machine on.
  virtual bool run() = 0;
  /// It must be asked again once the machine has taken so many steps, gate or no gate.
  virtual StepCount nextLook() const = 0;
};

}  // namespace fast

/// Whether `Registers::peak` must be exact after the run, which costs time.
enum class PeakDepth : bool { Ignore, Measure };

/// What to do before an instruction that reads above the stack, where this engine may have left words unwritten.
enum class AboveStack : bool { Stop, GoOn };

struct FastOptions {
  PeakDepth peak = PeakDepth::Ignore;
  AboveStack aboveStack = AboveStack::GoOn;
  std::function<std::unique_ptr<fast::Tier>(fast::CodeCache&)> makeTier = nullptr;
};

/// Runs the machine, with the same output, fault and step count as `Machine::run`.
void runFast(Machine& machine, const FastOptions& options);

}  // namespace c488
