#include "driver/check/expectations.h"

#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

std::string_view withoutLeadingBlanks(std::string_view text) {
  while (leadingSpace(text) > 0) text.remove_prefix(leadingSpace(text));
  return text;
}

/// What follows the first `%` that is not inside a quoted text.
std::string_view commentOf(std::string_view line) {
  for (std::size_t at = line.find_first_of("%\""); at != std::string_view::npos;
       at = line.find_first_of("%\"", at + 1)) {
    if (line[at] == '%')
      return withoutLeadingBlanks(line.substr(std::min(line.find_first_not_of('%', at), line.size())));
    if (const std::size_t close = line.find('"', at + 1); close != std::string_view::npos) at = close;
  }
  return {};
}

}  // namespace

std::string_view withoutTrailingBlanks(std::string_view line) {
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

Expectations Expectations::in(const SourceText& source) {
  Expectations expected;
  for (int number = 1; number <= source.lineCount(); ++number) {
    const std::string_view comment = commentOf(source.line(number));
    const std::size_t colon = comment.find(':');
    if (colon == std::string_view::npos) continue;
    std::string key;
    for (std::string_view rest = withoutTrailingBlanks(comment.substr(0, colon)); !rest.empty();) {
      const std::size_t blank = leadingSpace(rest);
      key += blank > 0 ? ' ' : rest.front();
      rest = blank > 0 ? withoutLeadingBlanks(rest) : rest.substr(1);
    }
    std::string_view value = comment.substr(colon + 1);
    value.remove_prefix(leadingSpace(value));
    const std::string_view code = withoutTrailingBlanks(withoutLeadingBlanks(value));

    if (key == "expect") {
      expected.lines.emplace_back(withoutTrailingBlanks(value));
    } else if (key == "input") {
      expected.input.append(value).push_back('\n');
    } else if (key == "expect error" && !code.empty()) {
      expected.errors.emplace(code);
    } else if (key == "expect fault" && !code.empty()) {
      expected.faults.emplace(code);
    } else if (key == "expect warning" && !code.empty()) {
      expected.warnings.emplace(code);
    } else if (key.starts_with("expect ") && key.find(' ', key.find(' ') + 1) == std::string::npos) {
      expected.mistakes.push_back(
          format("line {}: `% {}` is not an expectation; write `% expect:`, or `% expect error:`, "
                 "`fault:` or `warning:` with a code",
                 number, excerpt(comment)));
    }
  }
  return expected;
}

}  // namespace c488
