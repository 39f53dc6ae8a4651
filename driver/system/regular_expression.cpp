#include "driver/system/regular_expression.h"

#include <array>
#include <stdexcept>

namespace c488 {
namespace {

/// `\d` becomes `[0-9]`, and `[\d.]` becomes `[0-9.]`.
std::string withPosixClasses(std::string_view pattern) {
  std::string posix;
  bool isInBrackets = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::string_view pair = pattern.substr(at, 2);
    const std::string members = pair == "\\d" ? "0-9" : pair == "\\s" ? "[:space:]" : pair == "\\w" ? "[:alnum:]_" : "";
    if (!members.empty()) {
      posix += isInBrackets ? members : "[" + members + "]";
      ++at;
    } else if (pair.starts_with('\\') && !isInBrackets) {
      posix += pair;
      ++at;
    } else if (const std::size_t end = pattern.find(":]", at + 2);
               isInBrackets && pair == "[:" && end != std::string_view::npos) {
      posix += pattern.substr(at, end + 2 - at);
      at = end + 1;
    } else {
      if (pattern[at] == '[' || pattern[at] == ']') isInBrackets = pattern[at] == '[';
      posix += pattern[at];
    }
  }
  return posix;
}

}  // namespace

RegularExpression::RegularExpression(std::string_view pattern) {
  const int error = ::regcomp(&compiled_, withPosixClasses(pattern).c_str(), REG_EXTENDED | REG_NOSUB);
  if (error == 0) return;
  std::array<char, 200> reason{};
  ::regerror(error, &compiled_, reason.data(), reason.size());
  throw std::invalid_argument(reason.data());
}

}  // namespace c488
