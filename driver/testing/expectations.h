#pragma once

#include <set>
#include <string>
#include <vector>

#include "semantics/source_text.h"

namespace c488 {

/// What a program's comments say that it reads and does.
struct Expectations {
  using Codes = std::set<std::string, std::less<>>;

  std::vector<std::string> lines;
  /// So many of the last lines need not be printed: an empty line at the end of a file is as likely an editor's.
  std::size_t optionalLines = 0;
  Codes errors;
  Codes faults;
  Codes warnings;
  std::string input;
  /// Comments that look like expectations but are not any.
  std::vector<std::string> mistakes;
  /// Comments such as `% Input: a list`, which are worth a word only if the program fails.
  std::vector<std::string> doubts;

  static Expectations in(const SourceText& source, std::string_view dialect);
  bool isEmpty() const {
    return lines.empty() && errors.empty() && faults.empty() && warnings.empty() && mistakes.empty();
  }
};

/// Editors drop the blanks at the end of a line, so they are not compared.
std::string_view withoutTrailingBlanks(std::string_view line);

}  // namespace c488
