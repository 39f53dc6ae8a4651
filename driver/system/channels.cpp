#include "driver/system/channels.h"

#include <unistd.h>

#include <cstdlib>

namespace c488 {

Output& Channels::channel(const std::string& path, Output& otherwise) {
  if (path.empty()) return otherwise;
  const auto descriptor = descriptorNamed(path);
  if (descriptor == STDOUT_FILENO) return standardOutput_;
  if (descriptor == STDERR_FILENO) return standardError_;
  for (LazyFile& file : files_) {
    if (file.path() == path || isSameFile(file.path(), path)) return file.output();
  }
  LazyFile& file = files_.emplace_back(path);
  file.open();
  return file.output();
}

void Channels::writeWhole(const std::string& path, const std::function<void(Output&)>& write) {
  if (path.empty()) return write(output());
  flush();
  replaceFile(path, write);
}

Output& Channels::summary() {
  bool outputIsTaken = false;
  for (const auto& [option, path] : paths_.reports()) outputIsTaken |= descriptorNamed(path) == STDOUT_FILENO;
  return channel(paths_.output, outputIsTaken ? standardError_ : standardOutput_);
}

void Channels::flush() {
  standardOutput_.flush();
  for (LazyFile& file : files_) file.output().flush();
  standardError_.flush();
}

Reporter Channels::reporter() {
  const char* noColour = std::getenv("NO_COLOR");  // NOLINT(concurrency-mt-unsafe): nothing sets the environment
  const bool suitsColour =
      paths_.errors.empty() && ::isatty(STDERR_FILENO) != 0 && (noColour == nullptr || *noColour == 0);
  return {errors(), style_.form, style_.colour == Colour::Always || (style_.colour == Colour::Auto && suitsColour)};
}

void Channels::report(const Diagnostic& diagnostic, std::string_view file, const SourceText* source) {
  flush();
  reporter().report(diagnostic, file, source);
  flush();
}

}  // namespace c488
