#pragma once

#include <unordered_set>

#include "grammar/dialect.h"

// A program's text, cut into tokens by its dialect's scanner. Repairs are sought in this, since the text does not
// parse. Each repair that is kept gives a new one.

namespace c488::advice {

/// The kinds of language that need different advice.
enum class Language : std::uint8_t { Of488, Oz, Assembly };
/// Told from its tokens, so that a variant needs to say nothing.
Language languageOf(const Dialect& dialect);

struct Token {
  enum class Kind : std::uint8_t { Name, Number, Text, Keyword, Sign };

  Span span;
  std::string_view text;
  int line;
  Kind kind;
};

/// The tokens from `first` up to `end`.
struct TokenRange {
  std::size_t first;
  std::size_t end;
};

class TokenisedProgram {
 public:
  TokenisedProgram(const Dialect& dialect, std::string text, const SourceText* written = nullptr);

  /// "line 3", as a message that points at the line `from` should say it.
  std::string describeLine(int line, int from) const {
    return written_->originOf(line).describe(written_->originOf(from).file);
  }

  /// Whether the dialect has a token that is spelt so.
  bool dialectHas(std::string_view spelling) const { return std::ranges::count(spellings, spelling) > 0; }
  bool isOz() const { return language_ == Language::Oz; }
  /// Whether some declaration seems to be of this name. In Oz, only the heads of procedures count.
  bool declares(std::string_view name) const { return declared_.contains(name); }
  /// The index of the first token that ends after `offset`. The last token is the end of the file.
  std::size_t tokenAt(SourceOffset offset) const;
  /// This token's line, and the lines of so many tokens before it. A very long line is cut short.
  TokenRange linesAround(std::size_t token, std::size_t before) const;
  bool startsLine(std::size_t index) const {
    return index == 0 || index + 1 == tokens.size() || tokens[index - 1].line < tokens[index].line;
  }

  const SourceText source;
  const std::vector<std::string_view> spellings;
  /// A `%` that may be meant as a remainder is a token here, and so is the rest of its line.
  std::vector<Token> tokens;

 private:
  void findDeclarations();

  /// The text before any repair, which knows the file that each line is from.
  const SourceText* written_;
  const Language language_;
  std::unordered_set<std::string_view> declared_;
};

inline bool isCapitalised(std::string_view word) { return !word.empty() && word[0] >= 'A' && word[0] <= 'Z'; }
/// Whether `word` is in a list such as "then do else".
bool isAmong(std::string_view word, std::string_view list);
/// In any of the 488 years.
inline bool isRoutineKeyword(std::string_view word) { return isAmong(word, "function func procedure proc"); }
inline bool isTypeKeyword(std::string_view word) { return isAmong(word, "integer Integer boolean Boolean"); }
bool startsDeclaration(const Token& token);
/// Where a `%` stands between what may be operands, as in `n % 2`, and unlike `n % the count`.
std::vector<SourceOffset> possibleRemainders(std::string_view text);

}  // namespace c488::advice
