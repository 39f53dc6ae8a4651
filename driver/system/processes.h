#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "driver/system/signals.h"

// Runs work in other processes: a batch of our own on all cores, or a user's shell command.

namespace c488 {

/// What came of a process.
struct ProcessResult {
  enum class Ending : std::uint8_t { Exited, Signalled, Overdue };

  Ending ending = Ending::Exited;
  /// The exit status, or the signal.
  int code = 0;
  std::string output;
  std::string errors;
  double seconds = 0;
};

/// Work that is done in many processes, so that no part of it can harm another.
struct Batch {
  std::size_t count;
  unsigned jobs;
  /// For each process.
  std::optional<double> seconds;
  /// Runs in a process of its own. What it gives becomes the result's `output`.
  std::function<std::string(std::size_t index)> work;
  /// Called in the order of the indices, as soon as each result and those before it are there.
  std::function<void(std::size_t index, const ProcessResult&)> finished;
  /// Called whenever a process has ended, with the number that have.
  std::function<void(std::size_t done)> progressed;
};

/// Ctrl-C and SIGTERM end the processes and pass on what results there are. The signal is then returned.
/// Any other of `signals` ends the processes, and is thrown as a `FatalSignal`.
std::optional<int> runBatch(const Batch& batch, const CaughtSignals& signals);

/// One pipe keeps the order of standard output and standard error, and all is then `output`. Two tell them apart.
enum class Piping : bool { OnePipe, TwoPipes };

struct ShellCommand {
  std::string text;
  /// Where it runs, unless this is empty.
  std::string folder;
  Piping piping;
  std::string inputFile;
  /// Past either limit it is stopped, and is `Overdue`.
  std::optional<double> seconds;
  std::size_t mostBytes;
};

/// For a process of a batch. Nothing that the command starts is left running.
ProcessResult runShell(const ShellCommand& command);

unsigned coreCount();

}  // namespace c488
