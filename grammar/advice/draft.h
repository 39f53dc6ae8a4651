#pragma once

#include "grammar/dialect.h"
#include "machine/text/format.h"

namespace c488::advice {

struct Edit {
  Span span;
  std::string text;
};

/// A change that may be what the author meant.
struct Repair {
  /// In order, and apart.
  std::vector<Edit> edits;
  std::string advice;
  /// What the advice is about.
  Span place;
  /// It fits a known mistake. Otherwise it is only something that parses.
  bool isRecognised = true;
  /// The error is better shown at `place`, wherever it was found.
  bool movesError = false;
};

struct Token {
  Span span;
  std::string_view text;
  int line;
};

/// A program as it stands after some repairs, in the tokens of a dialect.
class Draft {
 public:
  Draft(const Dialect& dialect, std::string text);

  /// Whether the dialect has a token that is spelt so.
  bool knows(std::string_view spelling) const { return std::ranges::count(spellings, spelling) > 0; }
  bool isOz() const { return knows("declare"); }
  /// The index of the first token that ends after `offset`. The last token is the end of the file.
  std::size_t tokenAt(SourceOffset offset) const;

  const SourceText source;
  const std::vector<std::string_view> spellings;
  std::vector<Token> tokens;
};

std::string edited(std::string_view text, const std::vector<Edit>& edits);
/// Where an offset in the edited text came from.
SourceOffset beforeEdits(SourceOffset offset, const std::vector<Edit>& edits);

/// Spellings and habits from other languages, and misspelt keywords, among the tokens from `first` to `last`.
std::vector<Repair> habitRepairs(const Draft& draft, std::size_t first, std::size_t last);
/// For a name that is not declared: a missing `declare`, or a slip where it is declared.
std::vector<Repair> declarationRepairs(const Draft& draft, std::size_t use);
/// Closers where the indentation calls for one, and a scope around a declaration that comes too late.
std::vector<Repair> blockRepairs(const Draft& draft, std::size_t unexpected);
/// Any one token taken out, put in or changed, at the unexpected one or just before. `names` are tried as tokens too.
std::vector<Repair> guessedRepairs(const Draft& draft, std::size_t unexpected,
                                   const std::vector<std::string_view>& names);

}  // namespace c488::advice
