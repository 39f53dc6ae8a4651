#include "grammar/advice/tokenised_program.h"

#include "grammar/syntax_error.h"
#include "machine/text/words.h"

namespace c488::advice {
namespace {

Token::Kind kindOf(const Lexeme& lexeme, std::string_view text) {
  using enum Token::Kind;
  if (lexeme.isError || text.empty()) return Sign;
  if (isSpelling(lexeme.alias)) return isKeyword(lexeme.alias) ? Keyword : Sign;
  if (text.front() == '"') return Text;
  return std::string_view("~0123456789").find(text.front()) != std::string_view::npos ? Number : Name;
}

/// Whether a comment starts like the rest of an expression. Prose has words in a row, a label, or an apostrophe.
bool readsAsCode(std::string_view comment) {
  comment = trimmed(comment);
  const bool startsOperand =
      comment.starts_with('(') || comment.starts_with("= ") || (!comment.empty() && isInWord(comment.front()));
  if (!startsOperand || std::ranges::count(comment, '\'') % 2 != 0) return false;
  takeWord(comment);
  comment = trimmed(comment);
  if (comment.empty() || !isInWord(comment.front())) return !comment.starts_with(':');
  return isAmong(takeWord(comment), "then do else and or not andthen orelse end fi");
}

}  // namespace

Language languageOf(const Dialect& dialect) {
  const std::vector<std::string_view> spellings = dialect.spellings();
  if (std::ranges::count(spellings, "(") == 0) return Language::Assembly;
  return std::ranges::count(spellings, "declare") > 0 ? Language::Oz : Language::Of488;
}

TokenisedProgram::TokenisedProgram(const Dialect& dialect, std::string text, const SourceText* written)
    : source("", std::move(text)),
      spellings(dialect.spellings()),
      written_(written != nullptr ? written : &source),
      language_(languageOf(dialect)) {
  std::string uncommented(source.text());
  for (const SourceOffset percent : possibleRemainders(source.text())) uncommented[percent] = '*';
  dialect.scan(SourceText("", std::move(uncommented)), [&](const Lexeme& lexeme) {
    const std::string_view written = source.text(lexeme.span);
    if (!lexeme.alias.empty() || lexeme.isError)
      tokens.push_back({lexeme.span, written, source.lineOf(lexeme.span.begin), kindOf(lexeme, written)});
  });
  findDeclarations();
}

// The symbol table is gone by now, and may never have got this far.
void TokenisedProgram::findDeclarations() {
  bool isInDeclaration = false;
  for (std::size_t index = 2; index + 1 < tokens.size(); ++index) {
    const Token& before = tokens[index - 1];
    const bool isName = tokens[index].kind == Token::Kind::Name;
    // In `x : integer  y := 1` the type ends a declaration.
    const bool followsStart = startsDeclaration(before) && tokens[index - 2].text != ":";
    if (isOz()) {
      isInDeclaration = before.text == "{" && isAmong(tokens[index - 2].text, "proc fun lazy");
    } else if (startsLine(index) || (isName && before.kind == Token::Kind::Name)) {
      isInDeclaration = isInDeclaration && before.text == ",";
    } else if (before.kind == Token::Kind::Keyword || before.text == "{") {
      isInDeclaration = followsStart || (startsDeclaration(before) && tokens[index].text == ",");
    }
    // Another language's type reads as a name: `x : float`, `(float x)`.
    const bool isType = before.text == ":" || (isAmong(before.text, "( ,") &&
                                               tokens[index + 1].kind == Token::Kind::Name && !startsLine(index + 1));
    if (isInDeclaration && isName && !isType) declared_.insert(tokens[index].text);
  }
}

std::size_t TokenisedProgram::tokenAt(SourceOffset offset) const {
  return std::partition_point(tokens.begin(), tokens.end() - 1,
                              [&](const Token& token) { return token.span.end <= offset; }) -
         tokens.begin();
}

TokenRange TokenisedProgram::linesAround(std::size_t token, std::size_t before) const {
  // Every habit is tried at every token of the range, and a whole program may be on one line.
  constexpr std::size_t farthest = 64;
  TokenRange range{token - std::min(token, before), token + 1};
  while (token - range.first < farthest && !startsLine(range.first)) --range.first;
  while (range.end - token < farthest && range.end < tokens.size() && !startsLine(range.end)) ++range.end;
  return range;
}

bool isAmong(std::string_view word, std::string_view list) {
  for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool startsDeclaration(const Token& token) {
  return token.kind == Token::Kind::Keyword &&
         (isAmong(token.text, "var const forward") || isRoutineKeyword(token.text) || isTypeKeyword(token.text));
}

std::vector<SourceOffset> possibleRemainders(std::string_view text) {
  // The start of a comment is enough to judge it by, and a long line may have a great many `%`.
  constexpr std::size_t longestRead = 120;
  std::vector<SourceOffset> found;
  for (std::size_t at = text.find('%', 1); at != std::string_view::npos; at = text.find('%', at + 1)) {
    const std::size_t last = text.find_last_not_of(" \t", at - 1);
    const bool followsOperand =
        last != std::string_view::npos && (isInWord(text[last]) || isAmong(text.substr(last, 1), ") ] }"));
    const std::string_view rest = text.substr(at + 1, longestRead);
    if (followsOperand && readsAsCode(rest.substr(0, rest.find('\n')))) found.push_back(static_cast<SourceOffset>(at));
  }
  return found;
}

}  // namespace c488::advice
