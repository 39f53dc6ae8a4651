#pragma once

#include <optional>
#include <string>

#include "machine/oz/code.h"

namespace c488::oz {

/// Nothing if it is octal and has an 8 or a 9.
std::optional<Constant> integerLiteral(std::string_view text);
double floatLiteral(std::string_view text);
/// The bytes that quoted text stands for, without its quotes. Nothing if it has an unknown escape.
std::optional<std::string> unescaped(std::string_view text);
/// The code of `&c`, without its `&`.
std::optional<std::int64_t> characterLiteral(std::string_view text);

}  // namespace c488::oz
