#pragma once

#include <span>

#include "semantics/compilation.h"

namespace c488 {

/// The start and the end of a source text, from which its dialect is guessed.
struct Sample {
  std::string_view start;
  /// Distinct, sorted, and from outside comments and quoted texts.
  std::vector<std::string_view> words;

  static Sample of(std::string_view text);
  /// How many of `wanted` it has.
  int count(std::span<const std::string_view> wanted) const;
};

/// What one rule of a scanner matched.
struct Lexeme {
  Span span;
  /// The token's alias. Empty for blanks, comments, and whatever else is no token.
  std::string_view alias;
  /// It is an illegal character, or a text that is not closed.
  bool isError = false;
};
using LexemeVisitor = std::function<void(const Lexeme&)>;

/// One folder under grammar/, once built.
struct Dialect {
  std::string_view name;
  /// Gives a program unless it reports errors. It may throw `CompilationStopped`.
  std::optional<Program> (*compile)(const Compilation&);
  std::vector<std::string_view> (*keywords)();
  /// How much a text looks like this dialect, when counting keywords is not the way. Below 0 rules it out.
  int (*evidence)(const Sample&) = nullptr;
  /// Runs the scanner alone, to the end of the text.
  void (*scan)(const SourceText&, const LexemeVisitor&) = nullptr;
  /// Of all its keywords and signs. Null for a dialect that has no grammar.
  std::vector<std::string_view> (*spellings)() = nullptr;
  /// Its phrases.txt, if it has one: how `--test-compiler` writes programs in it.
  std::string_view phrases = {};
};

/// Defined by a file that the build writes.
std::vector<Dialect> builtDialects();

}  // namespace c488
