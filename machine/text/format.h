#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace c488 {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments);

struct Formatter {
  template <typename... Arguments>
  std::string operator()(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) const {
    return formatArguments(pattern, fmt::make_format_args(arguments...));
  }
};

/// fmt::format, compiled once and linked statically: loading libfmt would double the start-up time. It is an object,
/// because a call of a function would also find std::format through a std::string argument, and be ambiguous.
inline constexpr Formatter format;

/// "1 word", "2 words".
std::string counted(std::int64_t count, std::string_view noun);

/// Text from a user, made safe for a one-line message: shortened, with control characters spelled out.
std::string excerpt(std::string_view text, std::size_t limit = 40);

/// Text with nothing in it that a terminal would obey.
std::string printable(std::string_view text);

/// "a", "a or b", "a, b or c".
std::string listOf(const std::vector<std::string>& items, std::string_view conjunction);

/// Whether this byte carries on a UTF-8 character that an earlier byte began.
constexpr bool continuesCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

}  // namespace c488
