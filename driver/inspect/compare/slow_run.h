#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/run_settings.h"

namespace c488 {

/// A run made again, a step at a time, to find a place in it. That is much slower than the first run was. Each search
/// gives false if the run ends first, as it does at a timeout. A run serves for one search.
class SlowRun {
 public:
  /// The input must be where the first run began.
  SlowRun(const MachineProgram& program, const RunSettings& settings, Input& input);

  /// To just before the instruction that prints the byte at `offset`.
  bool goToByte(std::size_t offset);
  /// To just after the instruction that prints the last of so many bytes.
  bool goPastBytes(std::size_t count);
  /// To just before the instruction that halts or faults, which must come after exactly so many bytes.
  bool goToEnd(std::size_t bytes);

  const Machine& machine() const { return machine_; }
  const Audit& audit() const { return audit_; }
  std::optional<Opcode> nextOpcode() const;
  bool hasTimedOut() const { return machine_.fault && machine_.fault->code == FaultCode::Timeout; }

 private:
  bool goUntil(const std::function<bool()>& isThere);
  std::size_t bytesOfNext() const;

  Output nowhere_ = Output::discarding();
  Machine machine_;
  Audit audit_;
  std::unique_ptr<Supervisor> supervisor_;
  std::size_t printed_ = 0;
};

}  // namespace c488
