#pragma once

#include <stdexcept>

namespace c488 {

/// What was asked for cannot be done, whatever the program holds. The message names the option to change.
class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace c488
