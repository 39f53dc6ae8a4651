#include "semantics/actions.h"

// Indentation that promises what the grammar does not keep:
//
//   while i < 3 do
//     i := i + 1
//     write i         this runs once, after the loop

namespace c488 {
namespace {

std::size_t startOfLine(std::string_view text, std::size_t at) { return at == 0 ? 0 : text.rfind('\n', at - 1) + 1; }

/// The first token from `at` on, or the end of the text.
std::size_t nextToken(std::string_view text, std::size_t at) {
  while ((at = text.find_first_not_of(" \t\n", at)) < text.size() && text[at] == '%') at = text.find('\n', at);
  return std::min(at, text.size());
}

/// Of the nearest line above that is more than a comment.
std::size_t indentationAbove(std::string_view text, std::size_t at) {
  for (std::size_t line = startOfLine(text, at); line > 0;) {
    line = startOfLine(text, line - 1);
    const std::size_t first = text.find_first_not_of(" \t", line);
    if (text[first] != '%' && text[first] != '\n') return first - line;
  }
  return 0;
}

}  // namespace

void Actions::endSoleStatement(Span body) {
  enter("endSoleStatement");
  const std::string_view text = source_.text();
  // A statement's span starts where the token before it ends.
  body.begin = static_cast<SourceOffset>(nextToken(text, body.begin));
  const auto indentation = indentationAt(text, body.begin);
  if (!indentation || text[body.begin] == '{') return;
  const std::size_t next = nextToken(text, body.end);
  if (indentationAt(text, next) == indentation && indentationAbove(text, body.begin) < indentation->size())
    strays_.emplace(next, body);
}

void Actions::endLoop(Loop loop, Span soleStatement) {
  endSoleStatement(soleStatement);
  endLoop(loop);
}

// Only now is it known that what followed the body is a statement, and not `else` or a closer.
void Actions::warnIfStray(Span statement) {
  const auto found = strays_.find(statement.begin);
  if (found == strays_.end()) return;
  diagnostics_
      .warning(c488::nameOf(ErrorCode::Slip), statement,
               "this is indented as part of the body above it, but that body is one statement; to hold more, make it a "
               "scope")
      .note("the body is only this", found->second);
}

}  // namespace c488
