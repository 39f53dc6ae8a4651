#pragma once

#include "driver/debugger/scene.h"

// The expressions that a user types. They are the language's own, with C's spellings too, and also `*ADDRESS`,
// `LEVEL:OFFSET`, `$pc` and `$msp`. Each of these throws `CommandError`.

namespace c488 {

struct Evaluated {
  std::int64_t number = 0;
  Type type = Type::Integer;
  /// If it is a variable, an element, a whole array or a word.
  std::optional<Location> location = {};
};

/// A value that is defined.
Evaluated evaluate(const Scene& scene, std::string_view text);
Location locate(const Scene& scene, std::string_view text);
/// "x = 7", or "a = [1, undefined]".
std::string describeValue(const Scene& scene, std::string_view text);
/// For a condition, whose names mean nothing until the program gets there.
void checkSyntax(const Scene& scene, std::string_view text);

}  // namespace c488
