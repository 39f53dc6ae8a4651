#define FMT_HEADER_ONLY
#include "machine/text/format.h"

namespace c488 {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string excerpt(std::string_view text, std::size_t limit) {
  std::string shown;
  for (const char byte : text) {
    if (shown.size() >= limit && !continuesCharacter(byte)) return shown + "...";
    const auto code = static_cast<unsigned char>(byte);
    if (code < ' ' || code == 0x7F) {
      shown += format("\\x{:02X}", code);
    } else {
      shown += byte;
    }
  }
  return shown;
}

std::string printable(std::string_view text) {
  std::string safe(text);
  for (char& byte : safe) {
    if ((static_cast<unsigned char>(byte) < ' ' && byte != '\t') || byte == '\x7F') byte = byte == '\f' ? ' ' : '?';
  }
  return safe;
}

std::string listOf(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string text;
  for (const std::string& item : items) {
    if (!text.empty()) text += &item == &items.back() ? format(" {} ", conjunction) : ", ";
    text += item;
  }
  return text;
}

}  // namespace c488
