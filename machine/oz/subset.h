#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "machine/text/words.h"

namespace c488::oz {

/// If the name belongs to a part of Mozart that is left out, that part.
inline std::optional<std::string_view> partOutsideSubset(std::string_view name) {
  struct Part {
    std::string_view title;
    std::array<std::string_view, 12> names;
  };
  constexpr std::array<Part, 6> parts{{
      {"constraints", {"FD", "FS", "RecordC", "Schedule", "Combinator", "TellRecord"}},
      {"search and computation spaces",
       {"Space", "Search", "SearchOne", "SearchAll", "SearchBest", "Explorer", "ExploreOne", "ExploreAll",
        "ExploreBest"}},
      {"pickles, paths and the compiler's own modules", {"Pickle", "Resolve", "URL", "Path", "Compiler"}},
      {"Mozart's own tools",
       {"Debug", "Error", "ErrorFormatters", "Finalize", "ObjectSupport", "Ozcar", "Profiler", "Emacs"}},
      {"Tk windows", {"Tk", "TkTools", "QTk", "Panel"}},
      {"distributed programs", {"Connection", "Remote", "Fault", "Discovery", "DP"}},
  }};
  for (const Part& part : parts) {
    if (!name.empty() && std::ranges::count(part.names, name) > 0) return part.title;
  }
  return std::nullopt;
}

/// What a functor can import from the library. `SystemModule` in module.oz has the same for `Module.link`.
inline constexpr std::string_view systemModules = "Application Browser Inspector Module OS Open Property System";

inline bool isSystemModule(std::string_view name) { return hasWord(systemModules, name); }

inline bool isMozartModule(std::string_view name) {
  constexpr std::string_view base =
      "Array Atom Bool Cell Char Chunk Class Dictionary Exception Float Functor Int List Literal Lock Loop Name Number "
      "Object Port Procedure Record String Thread Time Tuple Unit Value VirtualString";
  return hasWord(base, name) || isSystemModule(name) || partOutsideSubset(name);
}

}  // namespace c488::oz
