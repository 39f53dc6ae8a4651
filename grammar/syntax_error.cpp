#include "grammar/syntax_error.h"

#include <algorithm>
#include <cctype>

#include "machine/text/format.h"

namespace c488 {
namespace {

bool isDescription(std::string_view alias) { return alias.find(' ') != std::string_view::npos; }

std::string shown(std::string_view alias) { return isDescription(alias) ? std::string(alias) : format("`{}`", alias); }

bool has(const std::vector<std::string_view>& aliases, std::string_view alias) {
  return std::find(aliases.begin(), aliases.end(), alias) != aliases.end();
}

/// A long list is told as the kinds of thing that could start here, and the tokens that could close or continue.
std::vector<std::string> summarise(const std::vector<std::string_view>& expected) {
  // More than this is too many to take in.
  constexpr std::size_t mostListed = 5;
  constexpr std::array<std::string_view, 22> worthListing{
      "(",  "[",  ")",   "]",  "}",    ",",     ":",      "?",    "<",  "then",  "do",
      "of", "in", "end", "fi", "pool", "until", "yields", "else", "[]", "catch", "end of file"};
  std::vector<std::string> parts;
  if (expected.size() > mostListed) {
    const bool startsExpression = has(expected, "a number");
    const bool continuesExpression = has(expected, "+");
    if (continuesExpression) parts.emplace_back("an operator");
    for (const std::string_view alias : worthListing) {
      const bool covered =
          (startsExpression && (alias == "(" || alias == "[")) || (continuesExpression && alias == "<");
      if (has(expected, alias) && !covered) parts.push_back(shown(alias));
    }
    // Oz's patterns have numbers and `_`, but no calls.
    if (startsExpression) parts.emplace_back(has(expected, "_") && !has(expected, "{") ? "a pattern" : "an expression");
    if (!startsExpression && (has(expected, "procedure") || has(expected, "proc"))) parts.emplace_back("a declaration");
    if (!startsExpression && has(expected, "a name")) parts.emplace_back("a statement");
  }
  if (parts.empty()) std::transform(expected.begin(), expected.end(), std::back_inserter(parts), shown);
  return parts;
}

}  // namespace

bool isSpelling(std::string_view alias) { return !isDescription(alias) && alias != "error"; }

bool isKeyword(std::string_view alias) {
  return isSpelling(alias) && std::isalpha(static_cast<unsigned char>(alias.front())) != 0;
}

void reportSyntaxError(const Compilation& compilation, Span span, std::string_view found,
                       const std::vector<std::string_view>& expected) {
  const SourceText& source = compilation.source;
  const bool invisible = span.begin == span.end || source.text(span) == "\n";
  std::string message = format("unexpected {}", invisible ? std::string(found) : source.quote(span));
  if (!expected.empty()) message += "; expected " + listOf(summarise(expected), "or");
  Diagnostic& error = compilation.diagnostics.syntaxError(span, message);

  // Another dialect's keyword reads as a name, so the trouble may show only at the token after it.
  // Only the last two words matter, so a long line is not read from its start.
  constexpr SourceOffset reach = 80;
  std::string_view line = source.text({span.begin - std::min(span.begin, reach), span.end});
  line.remove_prefix(line.find_last_of('\n', line.size() - (span.end - span.begin)) + 1);
  std::array<std::string_view, 2> lastWords;
  for (std::string_view word = takeWord(line); !word.empty(); word = takeWord(line)) lastWords = {lastWords[1], word};
  for (const std::string_view word : lastWords) compilation.diagnostics.noteForeignKeyword(error, word);
}

}  // namespace c488
