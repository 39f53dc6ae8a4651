#include "driver/inspect/debugger/notation.h"

#include "driver/inspect/debugger/command_error.h"
#include "driver/run/inspector.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

/// As C writes it between single quotes.
std::string escapedCharacter(unsigned char byte) {
  if (byte == '\n') return "\\n";
  if (byte == '\t') return "\\t";
  if (byte < ' ' || byte > '~') return format("\\{:03o}", byte);
  return format("{}{}", byte == '\'' || byte == '\\' ? "\\" : "", static_cast<char>(byte));
}

}  // namespace

ValueFormat takeFormat(std::string_view& argument) {
  if (!argument.starts_with('/')) return {};
  const std::string_view written = argument.substr(0, argument.find_first_of(" \t$&*("));
  argument = trimmed(argument.substr(written.size()));
  if (written.starts_with("/-"))
    throw CommandError("A count cannot be negative. Start further down, as in x/8d $msp - 8.");
  const std::size_t firstLetter = std::min(written.find_first_not_of("0123456789", 1), written.size());
  ValueFormat taken{parseDecimal(written.substr(1, firstLetter - 1))};
  bool isValid = written.size() > 1;
  const auto isAmong = [](char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
  };
  for (const char letter : written.substr(firstLetter)) {
    if (isAmong(letter, "bhg")) throw CommandError("Each address holds one word, so the only size is `w`.");
    if (letter == 'w') continue;
    isValid = isValid && !taken.notation && isAmong(letter, "duxotci");
    taken.notation = static_cast<Notation>(letter);
  }
  if (!isValid)
    throw CommandError(format("`{}` is not a format. The letters are d, u, x, o, t, c and i.", excerpt(written)));
  return taken;
}

std::string inNotation(std::int64_t number, Notation notation, WordSize word) {
  const int width = bitsOf(fitsWord(number, word) ? word : WordSize::Bits32);
  const std::int64_t bits = number < 0 ? number + (std::int64_t{1} << width) : number;
  switch (notation) {
    case Notation::Unsigned: return std::to_string(bits);
    case Notation::Hexadecimal: return format("{:#x}", bits);
    case Notation::Octal: return format("{:#o}", bits);
    case Notation::Binary: return format("{:b}", bits);
    // The character is the one that PRINTC would print.
    case Notation::Character: return format("{} '{}'", number, escapedCharacter(static_cast<unsigned char>(bits)));
    default: return std::to_string(number);
  }
}

std::string wordInNotation(Word value, Notation notation, WordSize word) {
  return value == undefinedWord(word) ? describeWord(value, word) : inNotation(value, notation, word);
}

}  // namespace c488
