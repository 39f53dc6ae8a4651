#pragma once

#include <functional>

#include "driver/testing/compilers/failure.h"

namespace c488 {

/// Reports each failure that tells something new, and only names those that repeat an earlier one.
class FailureLog {
 public:
  /// Each new failure's program is saved there, unless the name is empty.
  explicit FailureLog(std::string keepFolder) : keepFolder_(std::move(keepFolder)) {}

  /// The failures of one stage. `say` is given each line of the report.
  void add(const std::vector<Failure>& failures, const std::function<void(std::string_view)>& say);

 private:
  std::string keep(const Failure& failure) const;

  std::string keepFolder_;
  std::vector<Failure> distinct_;
};

}  // namespace c488
