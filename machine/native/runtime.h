#pragma once

#include <exception>

#include "machine/native/jit_state.h"

// The C++ side of running native code. It enters the code, serves its requests, such as printing, and brings the
// machine up to date when it comes out. tier.h defines unit, cell, budget and pay.

namespace c488::native {

class Runtime final : Host {
 public:
  Runtime(fast::CodeCache& cache, std::size_t codeBytes, Report& report)
      : jit(cache, *this, codeBytes, report), machine_(cache.machine) {}

  /// Near a step limit the other engines finish, since native code pays for its steps afterwards.
  bool hasStepsToSpare() const { return machine_.stepsLeft() > jit.longestRun; }
  /// `routine` is null for a unit whose frame is address 0. Gives the exit, unless the routine has returned.
  const Exit* run(const void* code, const Routine* routine);

  JitState jit;

 private:
  std::int64_t serve(RequestId request, std::int64_t argument) noexcept override;
  bool carryOut(const Request& request, std::int64_t argument);
  std::int64_t renew(std::int64_t budgetLeft);
  void lendDisplay();
  void writeOut(const Exit& exit, Address frame);

  Machine& machine_;
  StepCount granted_ = 0;
  /// The display entries beneath this level are in native code's own cells.
  Level levelsLent_ = 0;
  /// No exception may pass through native code, so one waits here until that has left.
  std::exception_ptr thrown_;
};

}  // namespace c488::native
