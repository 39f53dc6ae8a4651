#include "machine/text/words.h"

#include <cctype>

namespace c488 {
namespace {

bool sameLetter(char left, char right) {
  return std::tolower(static_cast<unsigned char>(left)) == std::tolower(static_cast<unsigned char>(right));
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string upperCase(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return upper;
}

bool isSameWord(std::string_view left, std::string_view right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(), sameLetter);
}

bool hasSuffix(std::string_view name, std::string_view suffix) {
  return name.size() >= suffix.size() && std::equal(suffix.rbegin(), suffix.rend(), name.rbegin(), sameLetter);
}

bool isInWord(char character) { return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_'; }

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(end + separator.size()))
    parts.push_back(text.substr(0, end));
  parts.push_back(text);
  return parts;
}

std::string_view takeWord(std::string_view& text) {
  const auto* begin = std::find_if(text.begin(), text.end(), isInWord);
  const auto* end = std::find_if_not(begin, text.end(), isInWord);
  text.remove_prefix(end - text.begin());
  return {begin, static_cast<std::size_t>(end - begin)};
}

bool hasWord(std::string_view text, std::string_view word) {
  while (!text.empty()) {
    if (takeWord(text) == word) return true;
  }
  return false;
}

std::optional<std::string_view> indentationAt(std::string_view text, std::size_t at) {
  const std::size_t start = text.substr(0, at).find_last_not_of(blanksInLine) + 1;
  return start == 0 || text[start - 1] == '\n' ? std::optional(text.substr(start, at - start)) : std::nullopt;
}

bool isWithin(std::string_view left, std::string_view right, std::size_t edits) {
  if (std::max(left.size(), right.size()) - std::min(left.size(), right.size()) > edits) return false;
  const auto common =
      std::mismatch(left.begin(), left.end(), right.begin(), right.end(), sameLetter).first - left.begin();
  left.remove_prefix(common);
  right.remove_prefix(common);
  if (left.empty() || right.empty()) return true;
  if (edits == 0) return false;
  const bool swapped =
      left.size() > 1 && right.size() > 1 && sameLetter(left[0], right[1]) && sameLetter(left[1], right[0]);
  return isWithin(left.substr(1), right.substr(1), edits - 1) || isWithin(left.substr(1), right, edits - 1) ||
         isWithin(left, right.substr(1), edits - 1) ||
         (swapped && isWithin(left.substr(2), right.substr(2), edits - 1));
}

void NearestName::consider(std::string_view candidate) {
  while (bestDistance_ > 0 && isWithin(wanted_, candidate, bestDistance_ - 1)) {
    --bestDistance_;
    best_ = candidate;
  }
}

}  // namespace c488
