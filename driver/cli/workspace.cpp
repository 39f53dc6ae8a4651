#include "driver/cli/workspace.h"

#include <unistd.h>

namespace c488 {

Reporter Workspace::reporter() {
  const char* noColour = std::getenv("NO_COLOR");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  const bool suitsColour =
      options.paths.errors.empty() && ::isatty(STDERR_FILENO) != 0 && (noColour == nullptr || *noColour == 0);
  return {channels.errors(), options.diagnostics,
          options.colour == Colour::Always || (options.colour == Colour::Auto && suitsColour)};
}

void Workspace::report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) {
  channels.flush();
  reporter().report(diagnostic, file, source);
  channels.flush();
}

Diagnostic diagnosticOf(const FileError& error) {
  return {Severity::Error, nameOf(error.code), std::nullopt, error.what()};
}

ExitStatus statusOf(const FileError& error) {
  return error.code == ErrorCode::File ? ExitStatus::Usage : ExitStatus::CompileError;
}

}  // namespace c488
