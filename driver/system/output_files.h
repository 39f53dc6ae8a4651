#pragma once

#include "driver/system/files.h"
#include "machine/output.h"

// Writes files, so that a command that fails leaves no file half written, or emptied for nothing.

namespace c488 {

/// A write failed, so there is no point in going on to other files.
class WriteError : public FileError {
  using FileError::FileError;
};

void writeAll(int descriptor, const std::string& name, std::string_view text);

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

/// Writes a whole file, or leaves what was there. A link is followed. A device, a pipe, or a name for an open
/// descriptor is written to as it stands.
void replaceFile(const std::string& path, const std::function<void(Output&)>& write);

/// The open descriptor that a path such as `-`, /dev/stderr or /dev/fd/3 stands for, if it is one.
std::optional<int> descriptorNamed(const std::string& path);

/// Whether both name the same file, existing or not.
bool isSameFile(const std::string& left, const std::string& right);

}  // namespace c488
