#include "driver/system/shell_quoting.h"

#include <algorithm>
#include <cctype>

namespace c488 {
namespace {

/// Follows the quotes and brackets of a command, a character at a time.
class ShellNesting {
 public:
  void pass(char next) {
    const char closer = closers_.empty() ? '\0' : closers_.back();
    const bool isEscaped = previous_ == '\\';
    if (isEscaped) {
      // It stands for itself.
    } else if (next == closer) {
      closers_.pop_back();
    } else if (closer != '\'') {
      if (next == '`' || (closer != '"' && (next == '"' || next == '\''))) closers_ += next;
      if (next == '(' && (closer != '"' || previous_ == '$')) closers_ += ')';
    }
    previous_ = isEscaped || closer == '\'' ? '\0' : next;
  }

  /// Empty outside quotes, and inside a `$(...)` within them.
  std::string openQuote() const { return closers_.ends_with('"') ? "\"" : closers_.ends_with('\'') ? "'" : ""; }

 private:
  /// What will end each thing that is open, innermost last.
  std::string closers_;
  char previous_ = '\0';
};

bool needsNoQuotes(std::string_view path) {
  return std::all_of(path.begin(), path.end(), [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
           std::string_view("/._-+").find(byte) != std::string_view::npos;
  });
}

std::string quotedForShell(std::string_view text) {
  std::string quoted = "'";
  for (const char byte : text) quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return quoted + "'";
}

}  // namespace

std::string commandWithPath(std::string_view command, std::string_view path) {
  constexpr std::string_view placeholder = "{}";
  std::string whole;
  for (ShellNesting nesting; !command.empty();) {
    const bool isPlaceholder = command.starts_with(placeholder);
    if (!isPlaceholder) {
      whole += command.front();
    } else if (needsNoQuotes(path)) {
      // Left bare, it also comes whole through a second shell, as in `sh -c "cat '{}'"`.
      whole += path;
    } else {
      whole += nesting.openQuote() + quotedForShell(path) + nesting.openQuote();
    }
    nesting.pass(command.front());
    command.remove_prefix(isPlaceholder ? placeholder.size() : 1);
  }
  return whole;
}

}  // namespace c488
