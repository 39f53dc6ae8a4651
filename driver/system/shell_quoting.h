#pragma once

#include <string>
#include <string_view>

namespace c488 {

/// Puts the path in place of each `{}`, so that `sh` reads it as it is, whatever quotes the `{}` stands in:
///
///   cat {}      cat '/my tmp/a'
///   cat "{}"    cat ""'/my tmp/a'""      the user's quotes are closed, and opened again
std::string commandWithPath(std::string_view command, std::string_view path);

}  // namespace c488
