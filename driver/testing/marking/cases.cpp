#include "driver/testing/marking/cases.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "driver/system/output_files.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

namespace fs = std::filesystem;

Expectations expectationsOf(const std::string& inputFile, const std::string& outputFile) {
  Expectations expected;
  if (!inputFile.empty()) expected.input = readText(inputFile);
  const SourceText text(outputFile, readText(outputFile));
  if (looksBinary(text.text())) throw FileError(outputFile, "is a binary file, not a case's output");
  for (int line = 1; line <= text.lineCount() && !text.text().empty(); ++line) {
    expected.lines.emplace_back(withoutTrailingBlanks(text.line(line)));
    expected.optionalLines = expected.lines.back().empty() ? expected.optionalLines + 1 : 0;
  }
  return expected;
}

class CaseReader {
 public:
  explicit CaseReader(std::string folder) : folder_(std::move(folder)) {}

  FoundCases read() {
    try {
      search(folder_);
    } catch (const fs::filesystem_error& error) {
      throw FileError(error.path1().empty() ? folder_ : error.path1().string(),
                      "cannot be read: " + error.code().message());
    }
    if (pairs_.empty()) throw FileError(folder_, "holds no case: no NAME.out, with or without a NAME.in");
    for (const auto& [stem, pair] : pairs_) {
      if (pair.output.empty()) throw FileError(pair.input, format("has no {}.out beside it", stem.filename().string()));
      if (pair.input.empty()) refuseMisnamedInput(stem);
      found_.cases.push_back({stem.lexically_relative(folder_).string(), expectationsOf(pair.input, pair.output)});
    }
    return std::move(found_);
  }

 private:
  struct FilePair {
    std::string input;
    std::string output;
  };

  void search(const fs::path& folder) {
    // A link may lead back to a folder above it.
    const auto [opened, isNew] = openFolders_.insert(fs::canonical(folder));
    if (!isNew) return;
    for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
      std::error_code error;
      if (!path.filename().string().starts_with('.')) fs::is_directory(path, error) ? search(path) : add(path.string());
    }
    openFolders_.erase(opened);
  }

  void add(const std::string& file) {
    const bool isInput = hasSuffix(file, ".in");
    if (!isInput && !hasSuffix(file, ".out")) return found_.passedOver.push_back(file);
    FilePair& pair = pairs_[fs::path(file).replace_extension()];
    std::string& place = isInput ? pair.input : pair.output;
    if (!place.empty()) throw FileError(file, format("and {} belong to the same case; remove one", place));
    found_.files.push_back(place = file);
  }

  /// With `a.in.txt` or `a.input` passed over, the case would fail every program for want of its input.
  void refuseMisnamedInput(const fs::path& stem) const {
    for (const std::string& file : found_.passedOver) {
      const auto goesOnWith = [&](const char* suffix) {
        return upperCase(file).starts_with(upperCase(stem.string() + suffix));
      };
      if (goesOnWith(".in.") || goesOnWith(".input"))
        throw FileError(file, format("looks like a case's input; name it {}.in", stem.filename().string()));
    }
  }

  std::string folder_;
  std::set<fs::path> openFolders_;
  std::map<fs::path, FilePair> pairs_;
  FoundCases found_;
};

}  // namespace

FoundCases readCases(const std::string& folder) { return CaseReader(folder).read(); }

bool wouldBeCaseFile(const std::string& path, const std::string& folder) {
  if (!hasSuffix(path, ".in") && !hasSuffix(path, ".out")) return false;
  std::error_code error;
  for (fs::path above = fs::weakly_canonical(fs::absolute(path), error); above.has_relative_path();) {
    above = above.parent_path();
    if (isSameFile(above.string(), folder)) return true;
  }
  return false;
}

}  // namespace c488
