#include "driver/testing/programs/program_printer.h"

#include <algorithm>

#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

bool needsBrackets(const ProgramTree& tree, std::size_t index) {
  const Precedence outer = infoOf(tree.form).precedence;
  const Precedence inner = infoOf(tree[index].form).precedence;
  if (outer == Precedence::Primary) return false;
  if (inner != outer) return inner < outer;
  // Infix operators group to the left, but comparisons do not chain, and no prefix operator is doubled.
  return index > 0 || outer == Precedence::Comparison || tree.parts.size() == 1;
}

/// Adds `more`, with its later lines indented as the line that it joins is.
void appendIndented(std::string& text, std::string_view more) {
  const std::size_t lineStart = text.rfind('\n') + 1;
  const std::string indent(std::min(text.find_first_not_of(' ', lineStart), text.size()) - lineStart, ' ');
  for (const char byte : more) {
    text += byte;
    if (byte == '\n') text += indent;
  }
}

std::string withLineBreaks(std::string pattern) {
  for (std::size_t at = 0; (at = pattern.find("\\n")) != std::string::npos;) pattern.replace(at, 2, "\n");
  return pattern;
}

std::string onOneLine(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    line += text[at] == '\n' ? ' ' : text[at];
    if (text[at] == '\n') at = std::min(text.find_first_not_of(' ', at + 1), text.size()) - 1;
  }
  return line;
}

}  // namespace

ProgramPrinter::ProgramPrinter(std::string_view phrases) {
  for (const std::string_view line : split(phrases, "\n")) {
    if (line.starts_with('%')) obey(line);
    const std::size_t equals = line.find(" =");
    if (line.starts_with('#') || equals == std::string_view::npos) continue;
    patterns_[std::string(line.substr(0, equals))] = withLineBreaks(std::string(trimmed(line.substr(equals + 2))));
  }
}

void ProgramPrinter::obey(std::string_view directive) {
  const std::vector<std::string_view> words = split(trimmed(directive), " ");
  for (const std::string_view word : std::span(words).subspan(1)) {
    if (words.front() == "%open") openStages_.emplace(word);
    if (words.front() == "%without") patterns_.erase(std::string(word));
  }
}

bool ProgramPrinter::canWrite(const ProgramTree& tree) const {
  return (tree.isLeaf() || tree.is(Form::Spelt) || has(tree.form)) &&
         std::all_of(tree.parts.begin(), tree.parts.end(), [&](const ProgramTree& part) { return canWrite(part); });
}

const std::string* ProgramPrinter::patternFor(const ProgramTree& tree) const {
  const std::string spelling = tree.spelling();
  auto found = patterns_.find(format("{}/{}", spelling, tree.parts.size()));
  if (found == patterns_.end()) found = patterns_.find(spelling);
  return found == patterns_.end() ? nullptr : &found->second;
}

std::string ProgramPrinter::operand(const ProgramTree& tree, std::size_t index) const {
  return needsBrackets(tree, index) ? "(" + written(tree[index]) + ")" : written(tree[index]);
}

std::string ProgramPrinter::written(const ProgramTree& tree, bool mayBeOneLine) const {
  if (tree.is(Form::Spelt)) {
    // A tree's text cannot hold a double quote, so a single one stands for it.
    std::string pattern = withLineBreaks(tree[0].characters);
    std::replace(pattern.begin(), pattern.end(), '\'', '"');
    // A comment needs its line break.
    return filled(pattern, tree[1], mayBeOneLine && pattern.find('%') == std::string::npos);
  }
  const std::string* pattern = patternFor(tree);
  return pattern == nullptr ? tree.spelling() : filled(*pattern, tree, mayBeOneLine);
}

std::string ProgramPrinter::filled(std::string_view pattern, const ProgramTree& tree, bool mayBeOneLine) const {
  // `$*` and `$,` stand for the parts that no number names.
  const std::string* usual = patternFor(tree);
  std::size_t firstUnnamed = 0;
  while (usual != nullptr && usual->find(format("${}", firstUnnamed + 1)) != std::string::npos) ++firstUnnamed;
  std::string text;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] != '$' || at + 1 == pattern.size()) {
      text += pattern[at];
      continue;
    }
    const char mark = pattern[++at];
    if (mark == '0') {
      appendIndented(text, written(tree));
      continue;
    }
    const bool isList = mark == '*' || mark == ',';
    const std::string separator = mark == '*' ? "\n" : ", ";
    const std::size_t first = isList ? firstUnnamed : static_cast<std::size_t>(mark - '1');
    for (std::size_t index = first; index < tree.parts.size() && (isList || index == first); ++index) {
      const std::string part = (index == first ? "" : separator) + operand(tree, index);
      if (part.find('\n') != std::string::npos) mayBeOneLine = false;
      appendIndented(text, part);
    }
  }
  // A short form whose only line breaks are its pattern's own is joined up.
  constexpr std::size_t longestLine = 72;
  const std::string line = onOneLine(text);
  return mayBeOneLine && line.size() <= longestLine ? line : text;
}

}  // namespace c488
