#pragma once

#include <string_view>

namespace c488::embedded {

/// The text of library.oz, which the build copies into the program.
std::string_view library_oz();

}  // namespace c488::embedded
