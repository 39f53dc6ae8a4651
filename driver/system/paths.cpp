#include "driver/system/paths.h"

#include <filesystem>

#include "driver/run/usage_error.h"
#include "driver/system/output_files.h"

namespace c488 {

void protectSources(const Paths& paths, const std::vector<std::string>& sources) {
  std::vector<std::pair<std::string_view, std::string>> outputs;
  for (const auto& [option, path] : paths.reports()) {
    for (const auto& [earlier, itsPath] : outputs) {
      const bool isFile = !path.empty() && path != "-" && !path.starts_with("/dev/");
      if (isFile && (path == itsPath || isSameFile(path, itsPath)))
        throw UsageError(format("{} and {} would both write {}", earlier, option, itsPath));
    }
    outputs.emplace_back(option, path);
  }
  outputs.insert(outputs.end(), {{"-o", paths.code},
                                 {"--view", paths.view},
                                 {"-O", paths.output},
                                 {"-E", paths.errors},
                                 {"-U", paths.dumps},
                                 {"-R", paths.compileTrace},
                                 {"-S", paths.runTrace}});
  for (const auto& [option, path] : outputs) {
    std::error_code error;
    if (path.empty() || path == "-" || !std::filesystem::is_regular_file(path, error)) continue;
    // The suffixes catch a slip such as `-O *.488`, where the first file is not among the sources.
    bool isSource = path.ends_with(".488") || path.ends_with(".oz") || path.ends_with(".conv");
    for (const std::string& source : sources)
      isSource = isSource || isSameFile(source == "-" ? "/dev/stdin" : source, path);
    for (const std::string& source : {paths.against, paths.convention})
      isSource = isSource || (!source.empty() && isSameFile(source, path));
    if (isSource) throw UsageError(format("{} would overwrite the source file {}", option, path));
    if (!paths.input.empty() && isSameFile(paths.input, path)) {
      throw UsageError(format("{} would overwrite the input file {}", option, path));
    }
  }
}

}  // namespace c488
