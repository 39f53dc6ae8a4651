#pragma once

#include <string_view>

namespace c488::oz {

/// `{F X, Y}` parses, as a call of a method, so an action says this. Where a comma does not parse, a habit says it.
inline constexpr std::string_view commaAdvice =
    "arguments, elements and names are parted by spaces, not commas; `,` is for a method that calls one of a class";

}  // namespace c488::oz
