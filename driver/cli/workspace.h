#pragma once

#include "driver/inspect/observed_run.h"
#include "driver/system/channels.h"

namespace c488 {

/// What the files of one command have in common. Nothing else passes from one to the next.
class Workspace {
 public:
  explicit Workspace(const Options& options) : options(options), channels(options.paths) {}

  /// Anything that a program has printed comes out first.
  void report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source = nullptr);
  void report(const Diagnostic& diagnostic, const SourceText& source) { report(diagnostic, source.name(), &source); }
  Reporter reporter();

  const Options& options;
  Channels channels;
  Input standardInput = inputFromStandardInput();
};

/// A file's trouble as a diagnostic, and the status that it earns.
Diagnostic diagnosticOf(const FileError& error);
ExitStatus statusOf(const FileError& error);

}  // namespace c488
