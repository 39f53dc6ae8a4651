#pragma once

#include <filesystem>

#include "driver/system/files.h"
#include "tests/support/harness.h"

namespace c488::testing {

/// The text of a built-in convention, or of a file in tests/conventions/.
inline std::string designText(const std::string& name) {
  const Convention* builtIn = builtInConvention(name);
  return builtIn != nullptr ? builtIn->text : readText(format("{}/tests/conventions/{}.conv", C488_SOURCE_DIR, name));
}

inline std::vector<std::string> soundDesignNames() {
  std::vector<std::string> names(builtInConventionNames.begin(), builtInConventionNames.end());
  for (const auto& entry : std::filesystem::directory_iterator(C488_SOURCE_DIR "/tests/conventions"))
    names.push_back(entry.path().stem().string());
  std::sort(names.begin() + builtInConventionNames.size(), names.end());
  return names;
}

/// The design with the first `old` replaced, which must be there.
inline std::string edited(std::string text, std::string_view old, std::string_view fresh) {
  if (!contains(text, old)) throw std::logic_error(format("the design has no `{}`", old));
  return text.replace(text.find(old), old.size(), fresh);
}

/// A convention file, read as a user's is.
struct Design {
  explicit Design(std::string text, WordSize word = WordSize::Bits16)
      : source("ours.conv", std::move(text)), result(readConvention(source, word)) {}

  const Convention& convention() const {
    if (!result.convention) throw std::runtime_error(result.diagnostics.front().message);
    return *result.convention;
  }

  SourceText source;
  ConventionResult result;
};

}  // namespace c488::testing
