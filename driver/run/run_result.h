#pragma once

#include <variant>
#include <vector>

#include "driver/run/exit_status.h"
#include "semantics/diagnostic.h"

// What a run gives back, besides its output.

namespace c488 {

/// One line of `--stats`.
struct Statistic {
  std::string_view name;
  std::variant<std::string_view, std::int64_t, double> value;
  std::string_view unit = {};
};

struct RunResult {
  ExitStatus status = ExitStatus::Fine;
  /// Warnings about the run, and then its faults.
  std::vector<Diagnostic> diagnostics;
  std::vector<Statistic> statistics;
};

}  // namespace c488
