#pragma once

#include "driver/inspect/frames/tracing.h"
#include "driver/run/oz_environments.h"

namespace c488::oz {

/// Writes what `--frames` and `-Tx` ask for on the Oz machine, as it happens.
class EventLog final : public Observer {
 public:
  EventLog(const Program& program, const Machine& machine, const SourceText& source, const Tracing& tracing,
           Output& output)
      : program_(program),
        machine_(machine),
        source_(source),
        tracing_(tracing),
        output_(output),
        environments_(program, machine) {}

  void completed(const Thread& thread, const Instruction& instruction) override;
  void suspended(const Thread& thread) override { waiting("suspend", thread); }
  void resumed(const Thread& thread) override { waiting("resume", thread); }

 private:
  void environment(std::string_view event, const Thread& thread, std::int32_t instruction, std::size_t procedure,
                   const std::vector<Entry>& entries);
  void waiting(std::string_view event, const Thread& thread);

  const Program& program_;
  const Machine& machine_;
  const SourceText& source_;
  Tracing tracing_;
  Output& output_;
  Environments environments_;
};

/// The procedure of the program's own that this instruction has just defined, or just entered.
Value justDefined(const Program& program, const Thread& thread, const Instruction& instruction);
std::optional<std::size_t> justEntered(const Program& program, const Machine& machine, const Thread& thread,
                                       const Instruction& instruction);

}  // namespace c488::oz
