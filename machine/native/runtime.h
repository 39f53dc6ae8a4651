#pragma once

#include <exception>

#include "machine/native/library.h"

namespace c488::native {

/// Runs native code, serves its requests, and brings the machine up to date when it comes out.
class Runtime final : Host {
 public:
  Runtime(fast::CodeCache& cache, std::size_t codeBytes, Report& report)
      : library(cache, *this, codeBytes, report), machine_(cache.machine) {}

  /// Near a step limit the other engines finish, since native code pays for its steps afterwards.
  bool hasStepsToSpare() const { return machine_.stepsLeft() > library.longestRun; }
  /// `routine` is null for a unit whose frame is address 0. Gives the exit, unless the routine has returned.
  const Exit* run(const void* code, const Routine* routine);

  Library library;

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
