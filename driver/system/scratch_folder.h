#pragma once

#include <cstdlib>
#include <filesystem>

#include "driver/system/descriptor.h"
#include "driver/system/output_files.h"

namespace c488 {

/// A new temporary folder, which goes with this object.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "compiler488-XXXXXX").string();
    if (::mkdtemp(pattern.data()) == nullptr) throw WriteError(pattern, "cannot be made: " + systemReason());
    path_ = std::filesystem::absolute(pattern);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }
  /// A folder within it that is this process's alone.
  std::filesystem::path ownFolder() const {
    std::filesystem::path folder = path_ / std::to_string(::getpid());
    std::filesystem::create_directories(folder);
    return folder;
  }

 private:
  std::filesystem::path path_;
};

}  // namespace c488
