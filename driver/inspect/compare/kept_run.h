#pragma once

#include "driver/inspect/observed_run.h"

// A run whose output is kept in a string, to be compared with another's.

namespace c488 {

struct KeptRun {
  std::string output;
  RunResult result;
  /// It printed more than was kept.
  bool isCutShort = false;

  const Diagnostic* fault() const { return result.status == ExitStatus::Fine ? nullptr : &result.diagnostics.back(); }
  std::string_view faultCode() const { return fault() != nullptr ? fault()->code : ""; }
};

struct KeptRunSettings {
  RunSettings run = {};
  Auditing auditing = Auditing::DumpsOnly;
  /// Of the output.
  std::size_t mostBytes = std::size_t{1} << 20U;
};

KeptRun runAndKeep(const Program& program, const SourceText& source, const KeptRunSettings& settings, Input& input);

/// The fault says nothing of how the run would have gone on, given more steps or time.
bool isStillRunning(std::string_view fault);

/// How many bytes two outputs have in common at their start.
std::size_t commonLength(std::string_view left, std::string_view right);

}  // namespace c488
