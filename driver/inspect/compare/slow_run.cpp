#include "driver/inspect/compare/slow_run.h"

#include "driver/inspect/compare/kept_run.h"

namespace c488 {

SlowRun::SlowRun(const MachineProgram& program, const RunSettings& settings, Input& input)
    : machine_(program.image, input, nowhere_, settings.maxSteps),
      audit_(program, machine_),
      supervisor_(settings.supervise({input, nowhere_, nowhere_})) {
  machine_.heartbeat = supervisor_->heartbeat();
}

std::optional<Opcode> SlowRun::nextOpcode() const {
  const Address pc = machine_.registers.pc;
  return machine_.memory.contains(pc) ? opcodeOf(machine_.memory[pc]) : std::nullopt;
}

std::size_t SlowRun::bytesOfNext() const {
  if (machine_.registers.msp == machine_.bottom) return 0;
  const std::optional<Opcode> opcode = nextOpcode();
  if (opcode == Opcode::PrintI) return std::to_string(machine_.top()).size();
  return opcode == Opcode::PrintC ? 1 : 0;
}

bool SlowRun::goUntil(const std::function<bool()>& isThere) {
  for (; machine_.running() && !isThere(); audit_.step()) printed_ += bytesOfNext();
  supervisor_->finish();
  return machine_.running();
}

bool SlowRun::goToByte(std::size_t offset) {
  return goUntil([&] { return printed_ + bytesOfNext() > offset; });
}

bool SlowRun::goPastBytes(std::size_t count) {
  return goUntil([&] { return printed_ >= count; });
}

// An instruction that faults changes nothing, so the machine is still just before it.
bool SlowRun::goToEnd(std::size_t bytes) {
  const bool isAtHalt = goUntil([&] { return nextOpcode() == Opcode::Halt; });
  return printed_ == bytes && (isAtHalt || !isStillRunning(nameOf(machine_.fault->code)));
}

}  // namespace c488
