#pragma once

#include <regex.h>

#include <string>
#include <string_view>

namespace c488 {

/// As `grep -E` takes it, with `\d`, `\s` and `\w` too. std::regex would overflow the stack on a long line.
class RegularExpression {
 public:
  /// Throws `std::invalid_argument`, with the reason.
  explicit RegularExpression(std::string_view pattern);
  RegularExpression(const RegularExpression&) = delete;
  RegularExpression& operator=(const RegularExpression&) = delete;
  ~RegularExpression() { ::regfree(&compiled_); }

  bool isFoundIn(const std::string& text) const { return ::regexec(&compiled_, text.c_str(), 0, nullptr, 0) == 0; }

 private:
  regex_t compiled_{};
};

}  // namespace c488
