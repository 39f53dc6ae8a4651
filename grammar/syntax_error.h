#pragma once

#include "semantics/compilation.h"

// A token's alias is either its spelling ("while", "("), or a description, which has a space in it ("a name").

namespace c488 {

bool isSpelling(std::string_view alias);
bool isKeyword(std::string_view alias);

/// Says which token cannot come at `span`, and what could have.
void reportSyntaxError(const Compilation& compilation, Span span, std::string_view found,
                       const std::vector<std::string_view>& expected);

}  // namespace c488
