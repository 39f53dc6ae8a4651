#pragma once

#include <stdexcept>

#include "machine/text/format.h"
#include "machine/word.h"

namespace c488 {

/// A command that cannot be carried out, and why.
class CommandError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The count that a command was given, if it was given one.
inline std::int64_t countIn(std::string_view argument, std::int64_t otherwise) {
  const auto number = argument.empty() ? otherwise : parseDecimal(argument);
  if (!number || *number < 0) throw CommandError(format("`{}` is not a count.", excerpt(argument)));
  return *number;
}

}  // namespace c488
