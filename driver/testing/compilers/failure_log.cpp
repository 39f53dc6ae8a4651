#include "driver/testing/compilers/failure_log.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "driver/system/output_files.h"

namespace c488 {

void FailureLog::add(const std::vector<Failure>& failures, const std::function<void(std::string_view)>& say) {
  std::map<std::size_t, std::vector<std::string>> repeats;
  const std::size_t firstNew = distinct_.size();
  for (const Failure& failure : failures) {
    const auto same =
        std::find_if(distinct_.begin(), distinct_.end(), [&](const Failure& each) { return failure.repeats(each); });
    if (same == distinct_.end()) {
      distinct_.push_back(failure);
    } else {
      repeats[same - distinct_.begin()].push_back(failure.program.name);
    }
  }
  for (std::size_t index = 0; index < distinct_.size(); ++index) {
    const Failure& failure = distinct_[index];
    if (index >= firstNew) {
      say("FAIL " + failure.title());
      for (const std::string& line : failure.report()) say("  " + line);
      if (!keepFolder_.empty() && failure.program.stage != Stage::Named) say("  kept as " + keep(failure));
    }
    if (repeats.contains(index)) say(format("  like {}: {}", failure.title(), listOf(repeats[index], "and")));
  }
}

// A file that is there already may have been edited, so it stays. Gives the path that was used.
std::string FailureLog::keep(const Failure& failure) const {
  std::error_code error;
  std::filesystem::create_directories(keepFolder_, error);
  const std::string text = failure.asFile();
  const std::string stem = format("{}/{}-{}", keepFolder_, nameOf(failure.program.stage), failure.program.name);
  std::string path = stem + ".488";
  for (int copy = 2; std::filesystem::exists(path, error) && readText(path) != text; ++copy)
    path = format("{}.{}.488", stem, copy);
  replaceFile(path, [&](Output& file) { file.write(text); });
  return path;
}

}  // namespace c488
