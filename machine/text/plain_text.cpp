#include "machine/text/plain_text.h"

#include <algorithm>

#include "machine/text/encoding.h"

namespace c488 {
namespace {

constexpr char escape = '\x1B';

/// The length of the terminal's code that starts `text`, or 0. ECMA-48 gives the forms.
std::size_t leadingTerminalCode(std::string_view text) {
  if (text.size() < 2 || text[0] != escape) return 0;
  const auto isIn = [&](std::size_t at, char low, char high) {
    return at < text.size() && text[at] >= low && text[at] <= high;
  };
  // A window's title, or a link: `ESC]0;title`, and then BEL or ESC and a backslash.
  if (text[1] == ']') {
    const std::size_t end = text.find_first_of("\a\x1B\n", 2);
    return isIn(end, '\a', '\a') ? end + 1 : isIn(end, escape, escape) && isIn(end + 1, '\\', '\\') ? end + 2 : 0;
  }
  // A colour or a movement, such as `ESC[1;31m`; or a character set, such as `ESC(B`.
  const bool isControl = text[1] == '[';
  if (!isControl && text[1] != '(') return 0;
  std::size_t end = 2;
  while (isControl && isIn(end, ' ', '?')) ++end;
  return isIn(end, '@', '~') ? end + 1 : 0;
}

/// The length of the first character, if it is one of these, or 0.
std::size_t leadingOneOf(std::u32string_view characters, std::string_view text) {
  const char32_t first = codePointOf(text);
  return characters.find(first) != std::u32string_view::npos ? utf8Of(first).size() : 0;
}

std::size_t leadingInvisible(std::string_view text) {
  return std::max(leadingTerminalCode(text), leadingOneOf(U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", text));
}

std::size_t leadingOddBlank(std::string_view text) {
  // One stray byte from a wrong run makes a file Windows-1252, where UTF-8's no-break space reads like this.
  constexpr std::string_view misread = "\u00C2\u00A0";
  if (text.starts_with(misread)) return misread.size();
  return leadingOneOf(U"\u00A0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000",
                      text);
}

}  // namespace

PlainText::PlainText(std::string_view original, Blanks blanks) : original_(original) {
  std::size_t copied = 0;
  for (std::size_t at = 0; at < original.size(); at = std::max(at + 1, copied)) {
    if (original[at] != escape && static_cast<unsigned char>(original[at]) < 0x80) continue;
    const std::size_t blank = blanks == Blanks::Kept ? 0 : leadingOddBlank(original.substr(at));
    const std::size_t length = blank > 0 ? blank : leadingInvisible(original.substr(at));
    if (length == 0) continue;
    plain_.append(original.substr(copied, at - copied)).append(blank > 0 ? " " : "");
    copied = at + length;
    shifts_.push_back({plain_.size(), copied});
  }
  if (!shifts_.empty()) plain_.append(original.substr(copied));
}

std::size_t PlainText::originalOffset(std::size_t offset) const {
  const auto next =
      std::partition_point(shifts_.begin(), shifts_.end(), [&](const Shift& each) { return each.inPlain <= offset; });
  return next == shifts_.begin() ? offset : (next - 1)->inOriginal + offset - (next - 1)->inPlain;
}

std::string_view PlainText::originalOf(std::string_view part) const {
  if (part.data() == nullptr) return part;
  const std::size_t offset = part.data() - text().data();
  const std::size_t begin = originalOffset(offset);
  return original_.substr(begin, originalOffset(offset + part.size()) - begin);
}

}  // namespace c488
