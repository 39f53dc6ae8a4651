#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

#include "machine/input.h"
#include "machine/output.h"
#include "semantics/diagnostic.h"
#include "semantics/source_text.h"

namespace c488 {

/// Trouble with a file as a whole.
class FileError : public std::runtime_error {
 public:
  FileError(std::string path, const std::string& message, ErrorCode code = ErrorCode::File)
      : std::runtime_error(message), path(std::move(path)), code(code) {}

  std::string path;
  ErrorCode code;
};

/// A write failed, so there is no point in going on to other files.
class WriteError : public FileError {
  using FileError::FileError;
};

inline constexpr std::string_view standardInputName = "<stdin>";

/// Reads and decodes a program. "-" is standard input.
std::unique_ptr<SourceText> readSource(const std::string& path);

Input inputFromFile(const std::string& path);
Input inputFromStandardInput();
/// For a program that has used up standard input itself.
Input inputFromTerminal();

Output standardOutput();
Output standardError();

/// A file that is left alone until it is opened or written.
class LazyFile {
 public:
  explicit LazyFile(std::string path);
  LazyFile(const LazyFile&) = delete;
  LazyFile& operator=(const LazyFile&) = delete;
  ~LazyFile();

  void open();
  const std::string& path() const { return path_; }
  Output& output() { return output_; }

 private:
  std::string path_;
  int descriptor_ = -1;
  Output output_;
};

/// Writes a whole file, or leaves what was there.
void replaceFile(const std::string& path, const std::function<void(Output&)>& write);

/// Whether both name the same file, existing or not.
bool isSameFile(const std::string& left, const std::string& right);

}  // namespace c488
