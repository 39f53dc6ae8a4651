#pragma once

#include <string>
#include <vector>

#include "driver/system/processes.h"

namespace c488 {

/// What came of checking one program.
struct Verdict {
  std::string file;
  /// Empty if the program did what it should.
  std::vector<std::string> differences = {};
  bool isUnreadable = false;
  bool expectsNothing = false;
  /// It was passed over, or the command ended before it got to it.
  bool isSkipped = false;
  double seconds = 0;
  /// With `--cases`, one for each, with `case NAME` as its `file`. A team has one for each program.
  std::vector<Verdict> cases = {};
  /// The type of a compiler's failure, such as `crashed`.
  std::string type = {};

  bool passed() const { return differences.empty() && !isSkipped; }

  /// For the way back from the process that did the checking.
  std::string packed() const;
  /// That process may also have crashed, or been stopped.
  static Verdict from(std::string file, const ProcessResult& result, std::optional<double> timeout);
};

struct Totals {
  std::size_t passed = 0;
  std::size_t failed = 0;
  std::size_t skipped = 0;

  static Totals of(const std::vector<Verdict>& verdicts);
  void add(const Verdict& verdict) { ++(verdict.isSkipped ? skipped : verdict.passed() ? passed : failed); }
  /// "3 passed, 1 failed".
  std::string text() const;
};

}  // namespace c488
