#include "driver/testing/expectations.h"

#include "grammar/compiler.h"
#include "machine/text/encoding.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

std::string_view withoutLeadingBlanks(std::string_view text) {
  while (leadingSpace(text) > 0) text.remove_prefix(leadingSpace(text));
  return text;
}

/// Its words, with one plain blank between each two.
std::string withPlainBlanks(std::string_view text) {
  std::string plain;
  for (text = withoutLeadingBlanks(text); !text.empty();) {
    const bool isBlank = leadingSpace(text) > 0;
    plain += isBlank ? ' ' : text.front();
    text = isBlank ? withoutLeadingBlanks(text) : text.substr(1);
  }
  return std::string(withoutTrailingBlanks(plain));
}

/// `% Expect:`, `% expected fault:` and `% expect 5` were meant as expectations. `% expect this to be slow` was not.
bool isNearMiss(std::string_view key, bool hasColon) {
  constexpr std::string_view expect = "expect";
  const auto words = 1 + std::count(key.begin(), key.end(), ' ');
  const std::string_view first = key.substr(0, key.find(' '));
  if (!hasColon) return words > 1 && words <= 3 && first == expect;
  return words <= 3 && (isWithin(first.substr(0, expect.size()), expect, 0) || isWithin(first, expect, 1));
}

class CommentReader {
 public:
  CommentReader(const SourceText& source, Expectations& expected) : source_(source), expected_(expected) {}

  /// One line of what the scanner skipped. It may start with any dialect's sign for a comment.
  void read(std::string_view line) {
    line = withoutLeadingBlanks(line);
    if (line.starts_with('%')) {
      add(line, "%");
    } else if (const std::size_t percent = line.find('%'); !add(line, "#;/-!") && percent != std::string_view::npos) {
      add(line.substr(percent), "%");
    }
  }

 private:
  bool add(std::string_view comment, std::string_view signs) {
    const std::string_view text = comment.substr(std::min(comment.find_first_not_of(signs), comment.size()));
    if (text.size() == comment.size()) return false;
    const std::size_t colon = text.find(':');
    const bool hasColon = colon != std::string_view::npos;
    const std::string key = withPlainBlanks(text.substr(0, colon));
    if (hasColon && addExact(key, text.substr(colon + 1), expected_)) return true;
    const bool isMistake = isNearMiss(key, hasColon);
    if (!isMistake && !(hasColon && isWithin(key, "input", 1))) return false;
    (isMistake ? expected_.mistakes : expected_.doubts)
        .push_back(
            format("line {}: `{}` is not an expectation; write {}", source_.lineOf(source_.spanOf(comment).begin),
                   excerpt(comment),
                   isMistake ? "`% expect:`, or `% expect error:`, `fault:` or `warning:` with a code" : "`% input:`"));
    return true;
  }

  static bool addExact(std::string_view key, std::string_view value, Expectations& expected) {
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
    } else {
      return false;
    }
    return true;
  }

  const SourceText& source_;
  Expectations& expected_;
};

}  // namespace

std::string_view withoutTrailingBlanks(std::string_view line) {
  constexpr std::string_view noBreakSpace = "\u00A0";
  while (line.ends_with(' ') || line.ends_with('\t') || line.ends_with(noBreakSpace))
    line.remove_suffix(line.ends_with(noBreakSpace) ? noBreakSpace.size() : 1);
  return line;
}

Expectations Expectations::in(const SourceText& source, std::string_view dialect) {
  Expectations expected;
  CommentReader reader(source, expected);
  dialectNamed(dialect).value().scan(source, [&](const Lexeme& lexeme) {
    for (std::string_view rest = lexeme.alias.empty() ? source.text(lexeme.span) : ""; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      reader.read(line);
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
  });
  return expected;
}

}  // namespace c488
