#include "driver/testing/programs/misspelling.h"

#include <algorithm>
#include <array>

#include "machine/text/encoding.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// Each is a word, a sign, or a `$` with its mark, as a view into the pattern.
std::vector<std::string_view> piecesOf(std::string_view pattern) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0, end = 0; at < pattern.size(); at = end) {
    end = at + (pattern[at] == '$' ? 2 : firstCharacter(pattern.substr(at)).size());
    while (isInWord(pattern[at]) && end < pattern.size() && isInWord(pattern[end])) ++end;
    if (pattern[at] != ' ' && pattern[at] != '\n') pieces.push_back(pattern.substr(at, end - at));
  }
  return pieces;
}

/// Blanks are added only where two words might otherwise join.
std::string replaced(std::string_view pattern, std::string_view piece, std::string_view replacement) {
  const std::string_view before = pattern.substr(0, piece.data() - pattern.data());
  const std::string_view after = pattern.substr(before.size() + piece.size());
  std::string text(before);
  for (const std::string_view next : {replacement, after}) {
    const bool areApart = text.empty() || next.empty() || text.back() <= ' ' || next.front() <= ' ';
    text += areApart ? next.substr(text.ends_with(' ') && next.starts_with(' ') ? 1 : 0) : " " + std::string(next);
  }
  return std::string(trimmed(text));
}

std::string nameOfPiece(std::string_view piece) {
  if (piece == "$*" || piece == "$,") return "list";
  return piece.starts_with('$') ? format("part-{}", piece.substr(1)) : inWords(piece);
}

}  // namespace

std::vector<Misspelling> misspellingsOf(std::string_view pattern) {
  std::vector<Misspelling> all;
  const std::vector<std::string_view> pieces = piecesOf(pattern);
  for (const std::string_view piece : pieces) {
    const auto add = [&](const std::string& name, std::string_view replacement) {
      all.push_back({name, replaced(pattern, piece, replacement)});
    };
    add("without-" + nameOfPiece(piece), "");
    if (piece == "$,") {
      add("with-last-comma", "$,,");
      add("with-first-comma", ", $,");
      add("without-commas", "$*");
    }
    if (piece.data() == pieces.back().data() && !piece.starts_with('$'))
      add(format("with-{}-twice", nameOfPiece(piece)), format("{0} {0}", piece));
  }
  return all;
}

std::string randomMisspelling(std::string_view pattern, std::span<const std::string_view> spellings,
                              RandomSource& random) {
  const std::vector<std::string_view> pieces = piecesOf(pattern);
  if (pieces.empty()) return std::string(random.pick(spellings));
  const std::size_t index = random.between(0, static_cast<int>(pieces.size()) - 1);
  const std::string_view piece = pieces[index];
  const std::string_view next = pieces[std::min(index + 1, pieces.size() - 1)];
  const std::string_view other = random.pick(spellings);
  enum class Slip : std::uint8_t { Drop, Double, Replace, Insert, Swap };
  switch (random.pick(std::array{Slip::Drop, Slip::Double, Slip::Replace, Slip::Insert, Slip::Swap})) {
    case Slip::Drop: return replaced(pattern, piece, "");
    case Slip::Double: return replaced(pattern, piece, format("{0} {0}", piece));
    case Slip::Replace: return replaced(pattern, piece, other);
    case Slip::Insert: return replaced(pattern, piece, format("{} {}", piece, other));
    case Slip::Swap: break;
  }
  const std::string_view both(piece.data(), next.data() + next.size() - piece.data());
  return replaced(pattern, both, format("{} {}", next, piece));
}

ProgramTree speltAs(std::string_view pattern, const ProgramTree& tree) {
  return {Form::Spelt, {textLeaf(pattern), tree}};
}

std::string inWords(std::string_view signs) {
  constexpr std::string_view known = "(){}[]<>=+-*/:,.?!&|";
  constexpr std::array<std::string_view, known.size()> names{
      "left-paren", "right-paren", "left-brace", "right-brace", "left-bracket", "right-bracket", "less",  "greater",
      "equals",     "plus",        "minus",      "times",       "slash",        "colon",         "comma", "dot",
      "question",   "bang",        "ampersand",  "bar"};
  if (!signs.empty() && isInWord(signs.front())) return std::string(signs);
  std::string words;
  for (const char sign : signs) {
    const std::size_t index = known.find(sign);
    words += format("{}{}", words.empty() ? "" : "-", index < names.size() ? names.at(index) : "sign");
  }
  return words;
}

}  // namespace c488
