#pragma once

#include <chrono>

#include "driver/playground/answer.h"
#include "driver/run/run_result.h"
#include "driver/run/run_settings.h"

// The limits of a run in the page. Stop needs nothing from here: the page ends the worker that the run is in.

namespace c488::playground {

/// Ends each run after this long. Zero means never.
Supervise superviseInPage(std::chrono::seconds limit);

/// A run that prints to the page, and is ended once it has printed more than a page should hold.
class PrintingRun {
 public:
  static constexpr std::size_t mostBytes = std::size_t{1} << 20U;

  PrintingRun(RunSettings settings, Input input, const Printer& print);
  PrintingRun(const PrintingRun&) = delete;
  PrintingRun& operator=(const PrintingRun&) = delete;
  ~PrintingRun() = default;

  using Run = std::function<RunResult(const RunSettings&, const Streams&)>;
  RunResult perform(const Run& run);
  /// If it has printed more than the page was given, the warning that says so.
  std::optional<Diagnostic> cut() const;

 private:
  Output outputTo(Stream stream);
  void flush();

  RunSettings settings_;
  Input input_;
  const Printer& print_;
  std::size_t printed_ = 0;
  Output output_ = outputTo(Stream::Output);
  Output states_ = outputTo(Stream::States);
};

}  // namespace c488::playground
