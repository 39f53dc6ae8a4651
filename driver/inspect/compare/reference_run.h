#pragma once

#include "driver/inspect/observed_run.h"
#include "driver/testing/programs/program_factory.h"
#include "grammar/compiler.h"

// Our own compile of a program, as the measure of another compiler's.

namespace c488 {

/// A run whose output has been kept.
struct KeptRun {
  std::string output;
  RunResult result;
  /// It printed more than was kept.
  bool isCutShort = false;

  const Diagnostic* fault() const { return result.status == ExitStatus::Fine ? nullptr : &result.diagnostics.back(); }
  std::string_view faultCode() const { return fault() != nullptr ? fault()->code : ""; }
  Answer answer() const { return {output, std::string(faultCode())}; }
};

/// Keeps at most `mostBytes` of the output.
KeptRun runAndKeep(const Program& program, const SourceText& source, const Options& options, Input& input,
                   std::size_t mostBytes);

/// The source under one convention for each order of arguments. If it has errors, there is only the first.
std::vector<CompileResult> compileInBothOrders(const SourceText& source, std::string_view dialect,
                                               const CompileOptions& options);

/// The fault says nothing of how the run would have gone on, given more steps or time.
bool isStillRunning(std::string_view fault);

/// Whether both print the same and end alike. Where both run out of room, or both of time, each got as far as it could.
/// This asks whether there is any fault to find. `likenessOf` is stricter, since it may say that code is right.
bool agree(const Answer& right, const Answer& actual);

/// How many bytes two outputs have in common at their start.
std::size_t commonLength(std::string_view left, std::string_view right);

}  // namespace c488
