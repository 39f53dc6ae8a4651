#include "grammar/advice/pattern.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

// Fills in the templates of pattern.h, with the author's own names and the dialect's own words: `VAR ASSIGN 1` gives
// `total := 1` in one year and `total <= 1` in another.

namespace c488::advice {
namespace {

/// A sign such as `:=` may be two of the dialect's tokens.
bool hasSigns(const TokenisedProgram& program, std::string_view spelling) {
  const auto isKnown = [&](char sign) {
    return std::string_view("!&|:<>={}").find(sign) == std::string_view::npos || program.dialectHas({&sign, 1});
  };
  return program.dialectHas(spelling) || std::ranges::all_of(spelling, isKnown);
}

enum class Words : bool { Any, Keywords };

std::optional<std::string> filled(const TokenisedProgram& program, std::string_view code, const Match& match,
                                  Words allowed);

std::optional<std::string> filledWord(const TokenisedProgram& program, std::string_view word, const Match& match,
                                      Words allowed) {
  if (const auto part = match.parts.find(word); part != match.parts.end()) return part->second;
  if (!isPlaceholder(word)) {
    const bool isAllowed = allowed == Words::Any || word.empty() || program.dialectHas(word) || parseDecimal(word);
    return isAllowed ? std::optional(std::string(word)) : std::nullopt;
  }
  for (const std::string_view spelling : spellingsOf(word)) {
    auto own = filled(program, spelling, match, Words::Keywords);
    if (own && hasSigns(program, spelling)) return own;
  }
  return std::nullopt;
}

std::optional<std::string> filled(const TokenisedProgram& program, std::string_view code, const Match& match,
                                  Words allowed) {
  std::string text;
  for (std::string_view rest = code; !rest.empty(); code = rest) {
    std::string_view word = takeWord(rest);
    std::string_view before = code.substr(0, code.size() - rest.size() - word.size());
    if (before.ends_with('<') && rest.starts_with('>')) {
      before.remove_suffix(1);
      rest.remove_prefix(1);
      word = code.substr(before.size(), word.size() + 2);
    }
    const auto own = filledWord(program, word, match, allowed);
    if (!own) return std::nullopt;
    text.append(before).append(*own);
  }
  return text;
}

}  // namespace

bool isPlaceholder(std::string_view word) { return word.size() > 1 && isCapitalised(word) && word == upperCase(word); }

std::optional<std::string> filledCode(const TokenisedProgram& program, std::string_view code, const Match& match) {
  return filled(program, code, match, program.isOz() ? Words::Any : Words::Keywords);
}

std::optional<std::string> filledAdvice(const TokenisedProgram& program, std::string_view advice, const Match& match) {
  std::string sentence;
  bool isCode = false;
  for (const std::string_view part : split(advice, "`")) {
    const auto text = isCode ? filled(program, part, match, Words::Any) : std::string(part);
    if (!text) return std::nullopt;
    sentence += isCode ? quotedCode(*text) : *text;
    isCode = !isCode;
  }
  return sentence;
}

std::string quotedCode(std::string_view code) {
  // A cure holds the author's expressions, which may be of any length. This is about a line.
  constexpr std::size_t longest = 120;
  return format("`{}`", excerpt(code, longest));
}

}  // namespace c488::advice
