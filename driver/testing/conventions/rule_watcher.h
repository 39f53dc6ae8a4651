// Runs one test program under a design, and checks the rules at every call.
#pragma once

#include "driver/testing/conventions/watched_run.h"
#include "driver/testing/programs/test_program.h"

namespace c488 {

struct WatchResult {
  /// The first.
  std::optional<Breach> breach;
  int calls = 0;
  /// A local began with a value, so reading it too early is no fault.
  bool presetsLocals = false;
};

/// `program` is `test`, compiled from `source` under a design that is not trusted.
WatchResult watchRules(const MachineProgram& program, const SourceText& source, const TestProgram& test,
                       const RecordLayouts& layouts);

}  // namespace c488
