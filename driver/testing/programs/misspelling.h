// Makes syntax errors in any dialect, by spoiling the pattern that writes one form. From `if $1 then $2` come
// `if $1 $2`, `if then $2` and so on. The rest of the tree is untouched, so it can still be shrunk.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/testing/programs/program_tree.h"
#include "driver/testing/programs/random_source.h"

namespace c488 {

struct Misspelling {
  /// "without-then". It may be part of a file's name.
  std::string name;
  std::string pattern;
};

/// Without each of its pieces in turn, with its closer twice, and with its commas wrong.
std::vector<Misspelling> misspellingsOf(std::string_view pattern);

/// With one piece dropped, doubled, moved or replaced, or one of `spellings` put in.
std::string randomMisspelling(std::string_view pattern, std::span<const std::string_view> spellings,
                              RandomSource& random);

ProgramTree speltAs(std::string_view pattern, const ProgramTree& tree);

/// "less-equals" for `<=`. Letters, digits and hyphens stay.
std::string inWords(std::string_view signs);

}  // namespace c488
