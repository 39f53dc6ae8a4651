#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace c488::oz {

/// If the name belongs to a part of Mozart that is left out, that part.
inline std::optional<std::string_view> partOutsideSubset(std::string_view name) {
  struct Part {
    std::string_view title;
    std::array<std::string_view, 12> names;
  };
  constexpr std::array<Part, 5> parts{{
      {"constraints", {"FD", "FS", "RecordC", "Schedule", "Combinator", "TellRecord"}},
      {"computation spaces",
       {"Space", "Search", "SearchOne", "SearchAll", "SearchBest", "Explorer", "ExploreOne", "ExploreAll",
        "ExploreBest"}},
      {"files", {"Open", "Pickle", "Resolve", "URL", "Path", "Compiler"}},
      {"Tk windows", {"Tk", "TkTools", "QTk", "Panel"}},
      {"distributed programs", {"Connection", "Remote", "Fault", "Discovery", "DP"}},
  }};
  for (const Part& part : parts) {
    if (!name.empty() && std::ranges::count(part.names, name) > 0) return part.title;
  }
  return std::nullopt;
}

}  // namespace c488::oz
