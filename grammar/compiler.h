#pragma once

#include "grammar/conventions.h"
#include "grammar/loaders.h"

namespace c488 {

inline constexpr std::string_view detectDialect = "auto";
inline constexpr std::string_view assemblyDialectName = "asm";
inline constexpr std::string_view ozDialectName = "oz";

struct CompileResult {
  std::string_view dialect;
  /// Absent if there were errors, unless `feedsQueries` has left their queries out.
  std::optional<Program> program;
  std::vector<Diagnostic> diagnostics;
};

/// What `--dialect` takes, besides `auto`.
std::vector<std::string_view> dialectNames();

/// Compiles a text as the named dialect, or else as a line `% dialect: NAME` says, as the usual one, or as the one that
/// it is evidently written in.
CompileResult compile(const SourceText& source, std::string_view dialect, const CompileOptions& given);

/// Quick even if there are errors: it stops at the first syntax error, and seeks no repair.
CompileResult compileWithoutAdvice(const Dialect& dialect, const SourceText& source, const CompileOptions& options);

std::optional<Dialect> dialectNamed(std::string_view name);

}  // namespace c488
