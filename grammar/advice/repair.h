#pragma once

#include "grammar/advice/tokenised_program.h"

// What a repair is, where the candidates come from, and how one is tried. For `s += 2` the repair is one edit, which
// writes `s := s + 2`, and the advice "there is no `+=`…". A trial compiles the edited text to see what errors are
// left.

namespace c488::advice {

struct Edit {
  Span span;
  std::string text;
};

/// How far a repaired text must parse before the repair is believed. The weaker the reason for it, the further.
enum class Proof : std::uint8_t { PastTheError, WellBeyond, ToTheEnd };

/// A change to the text, with the reason for thinking that it is what the author meant.
struct Repair {
  /// In order, and apart.
  std::vector<Edit> edits;
  /// Empty for a guess, which only gets the parser going again and is never shown.
  std::string advice = {};
  /// What the advice is about.
  Span place = {};
  Proof proof = Proof::WellBeyond;
  /// The error is better shown at `place`, wherever it was found.
  bool movesError = false;

  bool isGuess() const { return advice.empty(); }
};
using Repairs = std::vector<Repair>;
using Errors = std::vector<Diagnostic>;

/// Habits from other languages that start at one of these tokens, the most specific first.
Repairs habitRepairs(const TokenisedProgram& program, TokenRange range);
/// Whether this is a word of some other language, such as `real`, and so no misspelling of `read`.
bool isHabitualWord(std::string_view word);
/// Keywords that these tokens nearly spell, and Oz variables that lack their capital.
Repairs spellingRepairs(const TokenisedProgram& program, TokenRange range);
/// For a name that is not declared: a missing `declare`, or a misspelling where it is declared.
Repairs declarationRepairs(const TokenisedProgram& program, std::size_t use);
/// Closers where the indentation calls for one, and a scope around a declaration that comes too late.
Repairs blockRepairs(const TokenisedProgram& program, std::size_t unexpected);
/// The same repair of a declaration, for when that also comes too late.
Repairs inNewScope(const TokenisedProgram& program, const Repair& declaration);
/// The line taken out; or any one token taken out, put in or changed, at the unexpected one or just before. Names that
/// `errors` call undeclared are tried as tokens too, since a broken declaration may have lost one.
Repairs guesses(const TokenisedProgram& program, std::size_t unexpected, const Errors& errors);

std::string edited(std::string_view text, const std::vector<Edit>& edits);
/// Where a part of the edited text came from.
Span beforeEdits(Span span, const std::vector<Edit>& edits);

inline bool isSyntax(const Diagnostic& each) { return each.code == nameOf(ErrorCode::Syntax); }
inline bool isError(const Diagnostic& each) { return each.severity == Severity::Error; }
inline Span spanOf(const Diagnostic& each) { return each.span.value_or(Span{}); }
inline bool has(const Diagnostic& diagnostic, std::initializer_list<ErrorCode> codes) {
  return std::ranges::any_of(codes, [&](ErrorCode code) { return diagnostic.code == nameOf(code); });
}
inline bool isSame(const Diagnostic& left, const Diagnostic& right) {
  return left.code == right.code && spanOf(left).begin == spanOf(right).begin;
}

/// Compiles repaired texts.
class Trials {
 public:
  /// The bytes of text that one search may compile, so that advice is quick however long or broken the program is.
  /// A count gives the same advice on every machine, which a time limit would not.
  static constexpr std::int64_t budget = std::int64_t{6} << 20U;

  Trials(const Dialect& dialect, CompileOptions options);

  /// What the program would get with these edits, placed in the program as it is. Nothing once the budget is spent.
  std::optional<Errors> run(const TokenisedProgram& program, const std::vector<Edit>& edits);
  std::vector<Diagnostic> compile(const SourceText& text, Diagnostics::Patience patience) const;

 private:
  const Dialect& dialect_;
  CompileOptions options_;
  std::int64_t left_ = budget;
};

/// Assembly has habits of its own, and a text may be too long for even one trial.
inline bool getsAdvice(const Dialect& dialect, const SourceText& source) {
  return languageOf(dialect) != Language::Assembly && std::ssize(source.text()) < Trials::budget;
}

}  // namespace c488::advice
