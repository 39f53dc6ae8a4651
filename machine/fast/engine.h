#pragma once

namespace c488 {

class Machine;

/// Whether `Registers::peak` must be exact after the run, which costs time.
enum class PeakDepth : bool { Ignore, Measure };

/// What to do before an instruction that reads above the stack, where this engine may have left words unwritten.
enum class AboveStack : bool { Stop, GoOn };

struct FastOptions {
  PeakDepth peak = PeakDepth::Ignore;
  AboveStack aboveStack = AboveStack::GoOn;
};

/// Runs the machine, with the same output, fault and step count as `Machine::run`.
void runFast(Machine& machine, FastOptions options);

}  // namespace c488
