#include "machine/text/encoding.h"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cstring>
#include <iterator>

#include "machine/text/format.h"

namespace c488 {
namespace {

namespace utf = boost::locale::utf;
using Utf8 = utf::utf_traits<char>;

constexpr utf::code_point replacementCharacter = 0xFFFD;

bool isCharacter(utf::code_point point) { return point != utf::illegal && point != utf::incomplete; }

enum class ByteOrder : std::uint8_t { Little, Big };

std::optional<ByteOrder> utf16Order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return ByteOrder::Little;
  if (bytes.starts_with("\xFE\xFF")) return ByteOrder::Big;
  // With no mark, text that is mostly ASCII has a zero in every other byte.
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t unit = 0; unit < units; ++unit) {
    const bool firstIsZero = bytes[2 * unit] == 0;
    if (firstIsZero != (bytes[2 * unit + 1] == 0)) ++(firstIsZero ? big : little);
  }
  if (2 * little > units) return ByteOrder::Little;
  if (2 * big > units) return ByteOrder::Big;
  return std::nullopt;
}

std::string fromUtf16(std::string_view bytes, ByteOrder order) {
  std::u16string units;
  const std::size_t high = order == ByteOrder::Big ? 0 : 1;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    units += static_cast<char16_t>(static_cast<unsigned char>(bytes[at + high]) * 256 +
                                   static_cast<unsigned char>(bytes[at + 1 - high]));
  }
  std::string text;
  for (auto next = units.cbegin(); next != units.cend();) {
    const utf::code_point point = utf::utf_traits<char16_t>::decode(next, units.cend());
    Utf8::encode(isCharacter(point) ? point : replacementCharacter, std::back_inserter(text));
  }
  if (bytes.size() % 2 != 0) Utf8::encode(replacementCharacter, std::back_inserter(text));
  return text;
}

bool isUtf8(std::string_view bytes) {
  unsigned char allBits = 0;
  for (const char byte : bytes) allBits |= static_cast<unsigned char>(byte);
  if (allBits < 0x80) return true;
  for (const auto* next = bytes.begin(); next != bytes.end();) {
    if (!isCharacter(Utf8::decode(next, bytes.end()))) return false;
  }
  return true;
}

/// Keeps what is valid UTF-8 only if `mixed`: a file that a mark declares as UTF-8 may have had a line pasted in.
std::string fromWindows1252(std::string_view bytes, bool mixed) {
  constexpr std::u16string_view from80To9F = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const auto* next = bytes.begin(); next != bytes.end();) {
    const auto* after = next;
    utf::code_point point = mixed ? Utf8::decode(after, bytes.end()) : utf::illegal;
    if (isCharacter(point)) {
      next = after;
    } else {
      point = static_cast<unsigned char>(*next++);
      if (point >= 0x80 && point < 0xA0) point = from80To9F[point - 0x80];
    }
    Utf8::encode(point, std::back_inserter(text));
  }
  return text;
}

void unifyLineEnds(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    const bool carriageReturn = text[at] == '\r';
    text[kept++] = carriageReturn ? '\n' : text[at];
    if (carriageReturn && at + 1 < text.size() && text[at + 1] == '\n') ++at;
  }
  text.resize(kept);
}

/// What a word processor puts in place of a keyboard character.
struct StandIn {
  std::u32string_view characters;
  std::string_view kind;
  char meant;
};

std::optional<StandIn> standInAt(std::string_view text) {
  constexpr std::array<StandIn, 4> standIns{{{U"“”„‟″«»", "a curly quote", '"'},
                                             {U"‘’‚′", "a curly quote", '\''},
                                             {U"‐‑‒–—―−", "a dash", '-'},
                                             {U"∼˜", "a typeset tilde", '~'}}};
  const char32_t point = codePointOf(text);
  for (const StandIn& standIn : standIns) {
    if (standIn.characters.find(point) != std::u32string_view::npos) return standIn;
  }
  return std::nullopt;
}

}  // namespace

std::string decodeText(std::string bytes) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (const auto order = utf16Order(bytes)) {
    bytes = fromUtf16(bytes, *order);
  } else if (!isUtf8(bytes)) {
    bytes = fromWindows1252(bytes, bytes.starts_with(mark));
  }
  while (bytes.starts_with(mark)) bytes.erase(0, mark.size());
  unifyLineEnds(bytes);
  const std::size_t last = bytes.find_last_not_of("\x1A\n \t") + 1;
  bytes.resize(std::min(bytes.size(), bytes.find('\x1A', last)));
  return bytes;
}

std::string withValidUtf8(std::string_view bytes) {
  std::string text;
  for (const auto* next = bytes.begin(); next != bytes.end();) {
    const auto* start = next;
    const utf::code_point point = Utf8::decode(next, bytes.end());
    // The byte that broke a character off may start the next.
    if (point == utf::illegal && next - start > 1 && !continuesCharacter(*(next - 1))) --next;
    Utf8::encode(isCharacter(point) ? point : replacementCharacter, std::back_inserter(text));
  }
  return text;
}

bool startsAsUtf16(std::string_view bytes) { return utf16Order(bytes).has_value(); }

bool holdsNothing(std::string_view text) { return text.find_first_not_of(" \t\n\f") == std::string_view::npos; }

bool looksBinary(std::string_view text) {
  return text.find('\0') != std::string_view::npos || text.starts_with("%PDF-");
}

std::size_t leadingSpace(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r')) return 1;
  if (text.starts_with("\u00A0")) return 2;
  return text.starts_with("\u202F") || text.starts_with("\u2007") ? 3 : 0;
}

std::string_view firstCharacter(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && continuesCharacter(text[length])) ++length;
  return text.substr(0, length);
}

char32_t codePointOf(std::string_view text) {
  const auto* next = text.begin();
  const utf::code_point point = Utf8::decode(next, text.end());
  return isCharacter(point) ? point : replacementCharacter;
}

std::string utf8Of(char32_t codePoint) {
  std::string bytes;
  Utf8::encode(codePoint, std::back_inserter(bytes));
  return bytes;
}

std::string describeCharacter(std::string_view text) {
  const auto point = static_cast<std::uint32_t>(codePointOf(text));
  if (point < ' ' || (point >= 0x7F && point < 0xA0)) return format("U+{:04X}", point);
  if (point < 0x7F) return format("`{}`", text.front());
  return format("`{}` (U+{:04X})", firstCharacter(text), point);
}

bool startsWithCurlyQuote(std::string_view text) {
  const auto standIn = standInAt(text);
  return standIn && (standIn->meant == '"' || standIn->meant == '\'');
}

std::optional<std::string> pastedCharacterAdvice(std::string_view text) {
  const auto standIn = standInAt(text);
  if (!standIn) return std::nullopt;
  return format("{} is {}; type `{}` in its place", describeCharacter(text), standIn->kind, standIn->meant);
}

}  // namespace c488
