#pragma once

namespace c488 {

class Machine;

/// Whether `Registers::peak` must be exact after the run, which costs time.
enum class PeakDepth : bool { Ignore, Measure };

/// Runs the machine to its end, with the same output, fault and step count as `Machine::run`.
void runFast(Machine& machine, PeakDepth peak = PeakDepth::Ignore);

}  // namespace c488
