#pragma once

#include "grammar/dialect.h"

namespace c488 {

inline constexpr std::string_view detectDialect = "auto";
inline constexpr std::string_view imageDialectName = "image";

struct CompileResult {
  std::string_view dialect;
  /// Absent if there were errors.
  std::optional<Program> program;
  std::vector<Diagnostic> diagnostics;
};

/// What `--dialect` takes, besides `auto`.
std::vector<std::string_view> dialectNames();

/// Compiles a text as the named dialect, or as the one that it is evidently written in.
CompileResult compile(const SourceText& source, std::string_view dialect, const CompileOptions& options);

/// Visits the tokens and comments of a text, as the named dialect's scanner finds them.
void scan(const SourceText& source, std::string_view dialect, const LexemeVisitor& visit);

}  // namespace c488
