#include "driver/system/paths.h"

#include <array>
#include <filesystem>

#include "driver/run/usage_error.h"
#include "driver/system/output_files.h"

namespace c488 {

void protectSources(const Paths& paths, const std::vector<std::string>& sources) {
  const std::array<std::pair<std::string_view, const std::string&>, 9> outputs{{{"-o", paths.code},
                                                                                {"--view", paths.view},
                                                                                {"--junit", paths.junit},
                                                                                {"--csv", paths.csv},
                                                                                {"-O", paths.output},
                                                                                {"-E", paths.errors},
                                                                                {"-U", paths.dumps},
                                                                                {"-R", paths.compileTrace},
                                                                                {"-S", paths.runTrace}}};
  const bool reportsClash =
      !paths.csv.empty() && paths.csv != "-" && (paths.csv == paths.junit || isSameFile(paths.csv, paths.junit));
  if (reportsClash && !paths.csv.starts_with("/dev/"))
    throw UsageError(format("--csv and --junit would both write {}", paths.csv));
  for (const auto& [option, path] : outputs) {
    std::error_code error;
    if (path.empty() || path == "-" || !std::filesystem::is_regular_file(path, error)) continue;
    // The suffixes catch a slip such as `-O *.488`, where the first file is not among the sources.
    bool isSource = path.ends_with(".488") || path.ends_with(".oz");
    for (const std::string& source : sources)
      isSource = isSource || isSameFile(source == "-" ? "/dev/stdin" : source, path);
    isSource = isSource || (!paths.against.empty() && isSameFile(paths.against, path));
    if (isSource) throw UsageError(format("{} would overwrite the source file {}", option, path));
    if (!paths.input.empty() && isSameFile(paths.input, path)) {
      throw UsageError(format("{} would overwrite the input file {}", option, path));
    }
  }
}

}  // namespace c488
