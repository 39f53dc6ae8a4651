#include "driver/check/program_search.h"

#include <algorithm>
#include <filesystem>

#include "driver/system/files.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

bool isHidden(const fs::path& path) { return path.filename().string().starts_with('.'); }

void search(const fs::path& folder, bool inHiddenFolder, FoundPrograms& found) {
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fs::path& path = entry.path();
    const std::string extension = path.extension().string();
    std::error_code error;
    const bool isFolder = entry.is_directory(error);
    if (isFolder && !entry.is_symlink()) {
      search(path, inHiddenFolder || isHidden(path), found);
    } else if (isHidden(path)) {
      // Archives made on a Mac leave a hidden twin beside each file.
    } else if (!isFolder && (extension == ".488" || extension == ".oz" || extension == ".asm" || extension == ".img")) {
      found.programs.push_back(path.string());
    } else if (!inHiddenFolder) {
      found.passedOver.push_back(path.string());
    }
  }
}

}  // namespace

FoundPrograms findPrograms(const std::vector<std::string>& paths) {
  FoundPrograms found;
  for (const std::string& path : paths) {
    if (std::error_code error; !fs::is_directory(path, error)) {
      found.programs.push_back(path);
      continue;
    }
    const auto before = std::ssize(found.programs);
    try {
      search(path, false, found);
    } catch (const fs::filesystem_error& error) {
      throw FileError(error.path1().empty() ? path : error.path1().string(),
                      "cannot be read: " + error.code().message());
    }
    if (std::ssize(found.programs) == before) throw FileError(path, "holds no .488, .oz, .asm or .img file");
    std::sort(found.programs.begin() + before, found.programs.end());
  }
  std::vector<std::string> named = paths;
  std::sort(named.begin(), named.end());
  std::erase_if(found.passedOver,
                [&](const std::string& file) { return std::binary_search(named.begin(), named.end(), file); });
  std::sort(found.passedOver.begin(), found.passedOver.end());
  return found;
}

}  // namespace c488
