#include "driver/testing/program_search.h"

#include <algorithm>
#include <filesystem>

#include "driver/system/files.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

bool isHidden(const fs::path& path) { return path.filename().string().starts_with('.'); }

bool isNamedAsProgram(const std::string& name) {
  // Archives made on a Mac leave a `._` twin beside each file, and Emacs leaves a `.#` lock.
  return !name.starts_with("._") && !name.starts_with(".#") &&
         (hasSuffix(name, ".488") || hasSuffix(name, ".oz") || hasSuffix(name, ".asm") || hasSuffix(name, ".img"));
}

/// `isOutOfSight` is for a folder that tools keep for themselves, such as `.git`.
void search(const fs::path& folder, bool isOutOfSight, FoundPrograms& found) {
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fs::path& path = entry.path();
    std::error_code error;
    const bool isFolder = entry.is_directory(error);
    const bool isProgram = !isFolder && isNamedAsProgram(path.filename().string());
    if (isFolder && !entry.is_symlink()) {
      const bool isTools = isOutOfSight || isHidden(path) || path.filename() == "__MACOSX";
      const std::size_t before = found.programs.size() + found.passedOver.size();
      search(path, isTools, found);
      if (!isTools && found.programs.size() + found.passedOver.size() == before)
        found.passedOver.push_back(path.string());
    } else if (isProgram && !isHidden(path)) {
      found.programs.push_back(path.string());
    } else if (!isOutOfSight && (isProgram || !isHidden(path))) {
      found.passedOver.push_back(path.string());
    }
  }
}

}  // namespace

FoundPrograms findPrograms(const std::vector<std::string>& paths) {
  FoundPrograms found;
  std::vector<std::string> emptyFolders;
  for (const std::string& path : paths) {
    if (std::error_code error; !fs::is_directory(path, error)) {
      found.programs.push_back(path);
      continue;
    }
    const auto before = std::ssize(found.programs);
    const std::size_t passedOverBefore = found.passedOver.size();
    try {
      search(path, false, found);
    } catch (const fs::filesystem_error& error) {
      throw FileError(error.path1().empty() ? path : error.path1().string(),
                      "cannot be read: " + error.code().message());
    }
    if (std::ssize(found.programs) == before) {
      found.troubles.emplace_back(path, "holds no .488, .oz, .asm or .img file");
      if (found.passedOver.size() == passedOverBefore) emptyFolders.push_back(path);
    }
    std::sort(found.programs.begin() + before, found.programs.end());
  }
  if (found.programs.empty() && !found.troubles.empty()) throw FileError(found.troubles.front());
  std::vector<std::string> named = paths;
  std::sort(named.begin(), named.end());
  std::erase_if(found.passedOver,
                [&](const std::string& file) { return std::binary_search(named.begin(), named.end(), file); });
  found.passedOver.insert(found.passedOver.end(), emptyFolders.begin(), emptyFolders.end());
  std::sort(found.passedOver.begin(), found.passedOver.end());
  return found;
}

}  // namespace c488
