#include <unordered_map>

#include "grammar/advice/repair.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

// Repairs to words that are nearly right: `whiel` for `while`, `x` for Oz's `X`, or a name misspelt where it is
// declared.

namespace c488::advice {
namespace {

/// The longer a word, the more typing errors it may have and still be like no other. From these lengths on it may have
/// two. Keywords get less room, since any name is compared with them all.
constexpr std::size_t longKeyword = 7;
constexpr std::size_t longName = 5;
/// Up to these lengths a word is one letter from too many others for that to show anything.
constexpr std::size_t shortBesideKeyword = 3;
constexpr std::size_t shortBesideName = 2;

/// Most short names are one letter from some keyword, so they may differ only in case, in the order of letters, or by
/// one left out.
bool nearlySpells(std::string_view word, std::string_view keyword) {
  const std::size_t typos = keyword.size() >= longKeyword ? 2 : 1;
  const bool isLongEnough = word.size() > shortBesideKeyword || (word.size() > 1 && keyword.size() > word.size());
  return isWithin(word, keyword, 0) ||
         (isWithin(word, keyword, typos) && (isLongEnough || std::ranges::is_permutation(word, keyword)));
}

/// Whether an Oz atom stands where a variable is being declared: `fun {square`, `local x y in`.
bool standsForVariable(const TokenisedProgram& program, std::size_t index) {
  const std::string_view atom = program.tokens[index].text;
  if (!isInWord(atom.front()) || isCapitalised(atom) || atom == "nil") return false;
  if (program.declares(atom)) return true;
  if (std::ranges::count(program.tokens, atom, &Token::text) < 2) return false;
  // A longer row of names is more likely data than a declaration.
  constexpr std::size_t mostNames = 20;
  for (std::size_t back = 1; back <= std::min(index, mostNames); ++back) {
    const Token& before = program.tokens[index - back];
    if (before.kind != Token::Kind::Name) return isAmong(before.text, "local declare");
  }
  return false;
}

Repair capitalised(const TokenisedProgram& program, const Token& atom) {
  const std::string name = upperCase(atom.text.substr(0, 1)) + std::string(atom.text.substr(1));
  Repair repair{{},
                format("a variable starts with a capital letter, as in `{}`; {} is an atom", excerpt(name),
                       program.source.quote(atom.span)),
                atom.span,
                Proof::PastTheError};
  for (const Token& each : program.tokens) {
    if (each.text == atom.text) repair.edits.push_back({each.span, name});
  }
  return repair;
}

}  // namespace

Repairs spellingRepairs(const TokenisedProgram& program, TokenRange range) {
  Repairs repairs;
  for (std::size_t index = range.first; index < range.end; ++index) {
    const Token& token = program.tokens[index];
    if (token.kind != Token::Kind::Name) continue;
    // Oz's `Init` is a variable, and no `unit`.
    const bool isWordOfItsOwn = isHabitualWord(token.text) || (program.isOz() && isCapitalised(token.text));
    for (const std::string_view keyword : program.spellings) {
      const bool onlyCaseDiffers = isWithin(token.text, keyword, 0);
      if (!isInWord(keyword.front()) || !nearlySpells(token.text, keyword) || program.declares(token.text) ||
          (isWordOfItsOwn && !onlyCaseDiffers))
        continue;
      repairs.push_back({{{token.span, std::string(keyword)}},
                         format("{} should be `{}`{}", program.source.quote(token.span), keyword,
                                onlyCaseDiffers ? ": capitals matter" : ", if it is that keyword misspelt"),
                         token.span});
    }
    if (program.isOz() && (!isWordOfItsOwn || program.declares(token.text)) && standsForVariable(program, index))
      repairs.push_back(capitalised(program, token));
  }
  return repairs;
}

Repairs declarationRepairs(const TokenisedProgram& program, std::size_t use) {
  const Token& name = program.tokens[use];
  Repairs repairs;
  if (program.isOz()) {
    const Span start = Span::at(program.source.spanOf(program.source.line(name.line)).begin);
    repairs.push_back(
        {{{start, "declare "}}, "a definition needs `declare` before it, or `local … in` around it", name.span});
  }
  // A spelling that is used again and again outvotes one that is written once.
  std::vector<const Token*> similar;
  std::unordered_map<std::string_view, int> uses;
  for (const Token& token : program.tokens) {
    if (token.kind == Token::Kind::Name && isWithin(token.text, name.text, name.text.size() >= longName ? 2 : 1) &&
        ++uses[token.text] == 1)
      similar.push_back(&token);
  }
  for (const Token* earlier : similar) {
    if (name.text.size() <= shortBesideName || uses[name.text] < 2 || uses[earlier->text] > 1 ||
        earlier->span.begin > name.span.begin)
      continue;
    repairs.push_back({.edits = {{earlier->span, std::string(name.text)}},
                       .advice = format("{} is not declared, but {} is, here, and is never used",
                                        program.source.quote(name.span), program.source.quote(earlier->span)),
                       .place = earlier->span,
                       .movesError = true});
  }
  return repairs;
}

}  // namespace c488::advice
