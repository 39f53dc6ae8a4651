#pragma once

#include <optional>
#include <string>

#include "machine/text/words.h"
#include "machine/word.h"

namespace c488 {

/// The value of a name that assembly reserves, in any letter case. No label may have such a name.
inline std::optional<Word> assemblyConstant(std::string_view name, WordSize word) {
  const std::string upper = upperCase(name);
  if (upper == "UNDEFINED") return undefinedWord(word);
  if (upper == "TRUE" || upper == "MACHINE_TRUE") return 1;
  if (upper == "FALSE" || upper == "MACHINE_FALSE") return 0;
  return std::nullopt;
}

}  // namespace c488
