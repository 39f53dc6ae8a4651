#include "driver/inspect/token_kinds.h"

#include "grammar/compiler.h"
#include "grammar/syntax_error.h"

namespace c488 {
namespace {

char kindOf(const Lexeme& lexeme, std::string_view text) {
  if (lexeme.alias.empty()) return lexeme.isError ? ' ' : 'c';
  if (isKeyword(lexeme.alias)) return 'k';
  if (text.starts_with('"') || text.starts_with('\'')) return 't';
  return lexeme.alias == "a number" || lexeme.alias == "a float" || lexeme.alias == "a character" ? 'n' : ' ';
}

}  // namespace

std::string tokenKinds(const SourceText& source, std::string_view dialectName) {
  const std::optional<Dialect> dialect = dialectNamed(dialectName);
  const bool isScanned = dialect && dialect->spellings != nullptr;
  // What a scanner passes over in silence is the inside of a comment.
  std::string kinds(source.text().size(), isScanned ? 'c' : ' ');
  if (!isScanned) return kinds;
  dialect->scan(source, [&](const Lexeme& lexeme) {
    std::fill(kinds.begin() + lexeme.span.begin, kinds.begin() + lexeme.span.end,
              kindOf(lexeme, source.text(lexeme.span)));
  });
  return kinds;
}

}  // namespace c488
