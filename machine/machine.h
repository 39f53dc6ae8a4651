#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "machine/fault.h"
#include "machine/image.h"
#include "machine/input.h"
#include "machine/memory.h"
#include "machine/opcode.h"
#include "machine/output.h"
#include "machine/run_limits.h"

namespace c488 {

enum class Status : std::uint8_t { Running, Halted, Faulted };

struct Registers {
  Address pc = 0;
  Address msp = 0;
  /// The highest that `msp` has been.
  Address peak = 0;
  Status status = Status::Running;
  bool tracing = true;
  /// Instructions completed. One that faults is not counted, and changes nothing.
  StepCount steps = 0;
  /// The step count at which the program's own ILIMIT stops it.
  StepCount ownStepLimit = noStepLimit;

  bool operator==(const Registers&) const = default;
};

struct DisplayEntry {
  /// The record that the entry points at. When the entry is empty it is past the end of memory.
  Cell* record;
  Cell value;
};

struct Overwritten {
  Address address;
  Word value;
};

/// The addresses from `start` up to, but not including, `end`.
struct AddressRange {
  Address start;
  Address end;
};

/// The 488 machine. `step` is the reference engine: the definition of what every instruction does.
class Machine {
 public:
  Machine(const Image& image, Input& input, Output& output, StepCount maxSteps = noStepLimit);

  void step();
  void run();

  bool running() const { return registers.status == Status::Running; }
  Word display(Level level) const { return memory.wordOf(displayEntries[level].value); }
  void setDisplay(Level level, Word base);
  /// The stack word `below` the top.
  Word top(Word below = 0) const { return memory[registers.msp - 1 - below]; }
  StepCount stepsLeft() const { return std::min(maxSteps, registers.ownStepLimit) - registers.steps; }
  /// Whether the next instruction looks at a word that lies between the top of the stack and its limit.
  bool readsAboveStack() const;
  void fail(FaultCode code, std::string message);

  const MachineShape shape;
  const Address bottom;
  const Address mlp;
  const StepCount maxSteps;
  Registers registers;
  Memory memory;
  /// Where the image put its words. That may be a tiny part of what lies beneath the stack.
  std::vector<AddressRange> loaded;
  std::vector<DisplayEntry> displayEntries;
  std::optional<Fault> fault;
  Input& input;
  Output& output;
  Heartbeat heartbeat;
  /// When set, `step` notes here each word that it overwrites.
  std::vector<Overwritten>* journal = nullptr;
};

}  // namespace c488
