#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace c488 {

/// Turns a file as people save it (UTF-8, UTF-16 or Windows-1252, any line ends) into UTF-8 with LF line ends.
/// A byte-order mark and a closing Ctrl-Z are dropped.
std::string decodeText(std::string bytes);

/// With U+FFFD for each stray byte, and for each character that breaks off. A program can print any bytes.
std::string withValidUtf8(std::string_view bytes);

/// Whether these first bytes of a file are UTF-16, which cannot be decoded a line at a time.
bool startsAsUtf16(std::string_view bytes);

/// Whether decoded text is really an executable, an archive or a document.
bool looksBinary(std::string_view text);

/// Whether decoded text has nothing but blanks and line ends.
bool holdsNothing(std::string_view text);

/// The length of the white space that starts `text`, one character's worth, or 0. No-break spaces count.
std::size_t leadingSpace(std::string_view text);

/// The bytes of the first UTF-8 character of `text`.
std::string_view firstCharacter(std::string_view text);

char32_t codePointOf(std::string_view text);
std::string utf8Of(char32_t codePoint);
/// Surrogates are not.
constexpr bool isCodePoint(std::int64_t number) {
  return number >= 0 && number <= 0x10FFFF && (number < 0xD800 || number > 0xDFFF);
}

/// "`§` (U+00A7)", for the first character of `text`.
std::string describeCharacter(std::string_view text);

bool startsWithCurlyQuote(std::string_view text);
/// If `text` starts with a word processor's stand-in for a keyboard character, names it and the one to type.
std::optional<std::string> pastedCharacterAdvice(std::string_view text);

}  // namespace c488
