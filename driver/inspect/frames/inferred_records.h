#pragma once

#include "driver/inspect/audit/audit.h"
#include "driver/run/reporter.h"
#include "machine/output.h"

namespace c488 {

/// `--frames` for code that has no side table: the record of each inferred call, as it is entered and as it is left.
class InferredRecords {
 public:
  InferredRecords(const Audit& audit, const Machine& machine, TextForm form, Output& output)
      : audit_(audit), machine_(machine), form_(form), output_(output) {}

  /// Before each instruction.
  void watch();

 private:
  enum class Shown : std::uint8_t { Nothing, Call, Return };

  void show(std::string_view event) const;

  const Audit& audit_;
  const Machine& machine_;
  TextForm form_;
  Output& output_;
  /// For each call under way.
  std::vector<Shown> shown_;
};

}  // namespace c488
