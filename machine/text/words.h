#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace c488 {

/// White space that does not end a line.
inline constexpr std::string_view blanksInLine = " \t\v\f\r";

/// Without the blanks and tabs at either end.
std::string_view trimmed(std::string_view text);
std::string upperCase(std::string_view text);

/// In any letter case.
bool isSameWord(std::string_view left, std::string_view right);

/// Whether a file's name ends so, in any letter case.
bool hasSuffix(std::string_view name, std::string_view suffix);

/// The parts between the separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, std::string_view separator);

/// Whether this is a letter, a digit or `_`.
bool isInWord(char character);
/// Takes the next run of letters, digits and underscores off the front of `text`. Empty if there is none.
std::string_view takeWord(std::string_view& text);

/// Whether `takeWord` would give this word at some point.
bool hasWord(std::string_view text, std::string_view word);
/// The blanks before `at`, if nothing else stands before it on its line.
std::optional<std::string_view> indentationAt(std::string_view text, std::size_t at);

/// Whether at most `edits` insertions, deletions, changes or swaps turn one into the other. Case is free.
bool isWithin(std::string_view left, std::string_view right, std::size_t edits);

/// Finds the candidate that a misspelt name most likely stands for.
class NearestName {
 public:
  explicit NearestName(std::string_view wanted)
      : wanted_(wanted), bestDistance_(std::min<std::size_t>(wanted.size() / 3, 2) + 1) {}

  void consider(std::string_view candidate);
  std::optional<std::string_view> best() const { return best_; }

 private:
  std::string_view wanted_;
  std::size_t bestDistance_;
  std::optional<std::string_view> best_;
};

}  // namespace c488
