#pragma once

#include "grammar/dialect.h"

// The two dialects that have no grammar, since their code is only loaded.

namespace c488 {

inline constexpr std::string_view imageDialectName = "image";
inline constexpr std::string_view dumpDialectName = "dump";

Dialect imageDialect();
/// A transcript of a student's compiler.
Dialect dumpDialect();

}  // namespace c488
