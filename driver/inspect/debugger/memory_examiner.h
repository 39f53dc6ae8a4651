#pragma once

#include "driver/inspect/debugger/paused_program.h"

namespace c488 {

/// The command `x`, which shows memory as numbers or instructions. It remembers where it stopped, and in what format.
class MemoryExaminer {
 public:
  explicit MemoryExaminer(Output& output) : output_(output) {}

  /// "[/FORMAT] [ADDRESS]".
  void examine(const PausedProgram& paused, std::string_view argument);

 private:
  /// Each shows one line, moves `next_` on, and gives how many items that was.
  std::int64_t showWords(const Machine& machine, std::int64_t most);
  std::int64_t showInstruction(const PausedProgram& paused);

  Output& output_;
  Notation notation_ = Notation::Decimal;
  std::int64_t count_ = 1;
  Address next_ = 0;
  bool hasBegun_ = false;
};

}  // namespace c488
