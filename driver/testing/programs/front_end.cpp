#include "driver/testing/programs/front_end.h"

#include <algorithm>

#include "machine/text/format.h"

namespace c488 {
namespace {

bool hasCode(const Diagnostic& error, ErrorCode code) { return error.code == nameOf(code); }

/// The course's scanner ends a text at the end of its line, and checks no size. `limit` is our own machine's.
bool isLeftOpen(const Diagnostic& error, const SourceText& source) {
  const std::string_view text = error.span ? source.text(*error.span) : "";
  const bool isUnclosedText = hasCode(error, ErrorCode::Syntax) && text.starts_with('"') && text.rfind('"') == 0;
  return isUnclosedText || hasCode(error, ErrorCode::Range) || hasCode(error, ErrorCode::Text) ||
         hasCode(error, ErrorCode::Limit);
}

std::string tokensAround(SourceOffset offset, const SourceText& source, const Dialect& dialect) {
  std::string_view before = "the start";
  for (const Lexeme& token : tokensOf(source, dialect)) {
    if (token.span.begin >= offset) return format("{} {}", before, token.alias);
    before = token.alias;
  }
  return format("{} the end", before);
}

}  // namespace

std::vector<Lexeme> tokensOf(const SourceText& source, const Dialect& dialect) {
  std::vector<Lexeme> tokens;
  dialect.scan(source, [&](const Lexeme& lexeme) {
    if ((!lexeme.alias.empty() || lexeme.isError) && lexeme.span.begin < lexeme.span.end) tokens.push_back(lexeme);
  });
  return tokens;
}

std::optional<Flaw> flawOf(const SourceText& source, const Dialect& dialect) {
  std::vector<Diagnostic> errors = compileWithoutAdvice(dialect, source, {.detail = MapDetail::Symbols}).diagnostics;
  std::erase_if(errors, [](const Diagnostic& each) { return each.severity != Severity::Error; });
  if (errors.empty()) return std::nullopt;
  auto error = std::find_if(errors.begin(), errors.end(),
                            [](const Diagnostic& each) { return hasCode(each, ErrorCode::Syntax); });
  if (error == errors.end()) {
    error =
        std::find_if(errors.begin(), errors.end(), [&](const Diagnostic& each) { return !isLeftOpen(each, source); });
    if (error == errors.end()) error = errors.begin();
  }
  const SourceOffset offset = error->span ? error->span->begin : 0;
  const bool isSyntax = hasCode(*error, ErrorCode::Syntax);
  return Flaw{.code = std::string(error->code),
              .detail = format("on line {}: {}", source.lineOf(offset), error->message),
              .isInSyntax = isSyntax || hasCode(*error, ErrorCode::Range) || hasCode(*error, ErrorCode::Text),
              .isLeftOpen = isLeftOpen(*error, source),
              .isAlone = errors.size() == 1,
              .place = isSyntax ? tokensAround(offset, source, dialect) : ""};
}

}  // namespace c488
