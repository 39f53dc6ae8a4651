#include "semantics/oz/literals.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "machine/text/encoding.h"

namespace c488::oz {
namespace {

std::string withMinusSigns(std::string_view text) {
  std::string plain(text);
  std::replace(plain.begin(), plain.end(), '~', '-');
  return plain;
}

std::optional<std::int64_t> wholeNumber(std::string_view digits, int base) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
  return error == std::errc() && end == digits.end() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<Constant> integerLiteral(std::string_view text) {
  const bool negative = text.starts_with('~');
  const std::string_view digits = text.substr(negative ? 1 : 0);
  const char mark = digits.size() > 1 && digits[0] == '0' ? digits[1] : '\0';
  const int base = mark == 'x' || mark == 'X' ? 16 : mark == 'b' || mark == 'B' ? 2 : mark != '\0' ? 8 : 10;
  if (base == 8 && digits.find_first_of("89") != std::string_view::npos) return std::nullopt;
  const auto value = wholeNumber(digits.substr(base == 16 || base == 2 ? 2 : 0), base);
  if (value && Value::fitsSmall(negative ? -*value : *value)) return Value::small(negative ? -*value : *value);
  return constant::BigInteger{withMinusSigns(text)};
}

double floatLiteral(std::string_view text) { return std::strtod(withMinusSigns(text).c_str(), nullptr); }

std::optional<std::string> unescaped(std::string_view text) {
  constexpr std::string_view letters = "abfnrtv\\'\"`&";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"`&";
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\\') {
      bytes += text[at];
      continue;
    }
    const std::string_view escape = text.substr(at + 1, 3);
    if (const std::size_t index = letters.find(escape.substr(0, 1));
        !escape.empty() && index != std::string_view::npos) {
      bytes += meanings[index];
      ++at;
      continue;
    }
    const bool isHex = escape.starts_with('x') || escape.starts_with('X');
    const auto code = escape.size() == 3 ? wholeNumber(escape.substr(isHex ? 1 : 0), isHex ? 16 : 8) : std::nullopt;
    if (!code || *code < 0 || *code > UINT8_MAX) return std::nullopt;
    bytes += utf8Of(static_cast<char32_t>(*code));
    at += escape.size();
  }
  return bytes;
}

std::optional<std::int64_t> characterLiteral(std::string_view text) {
  const auto bytes = unescaped(text);
  if (!bytes) return std::nullopt;
  return codePointOf(*bytes);
}

}  // namespace c488::oz
