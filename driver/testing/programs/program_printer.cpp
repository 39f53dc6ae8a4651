#include "driver/testing/programs/program_printer.h"

#include <algorithm>

#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488 {
namespace {

constexpr int comparing = 4;
constexpr int tightest = 8;

/// The same in every year.
int precedence(const ProgramTree& tree) {
  constexpr std::array<std::pair<std::string_view, int>, 14> table{{{"or", 1},
                                                                    {"and", 2},
                                                                    {"not", 3},
                                                                    {"=", comparing},
                                                                    {"!=", comparing},
                                                                    {"<", comparing},
                                                                    {"<=", comparing},
                                                                    {">", comparing},
                                                                    {">=", comparing},
                                                                    {"+", 5},
                                                                    {"-", 5},
                                                                    {"*", 6},
                                                                    {"/", 6},
                                                                    {"neg", 7}}};
  const auto* found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return tree.is(row.first); });
  return found == table.end() ? tightest : found->second;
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

std::string onOneLine(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    line += text[at] == '\n' ? ' ' : text[at];
    if (text[at] == '\n') at = text.find_first_not_of(' ', at + 1) - 1;
  }
  return line;
}

}  // namespace

ProgramPrinter::ProgramPrinter(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::size_t equals = line.find(" =");
    if (line.starts_with('#') || equals == std::string_view::npos) continue;
    std::string pattern(trimmed(line.substr(equals + 2)));
    for (std::size_t at = 0; (at = pattern.find("\\n")) != std::string::npos;) pattern.replace(at, 2, "\n");
    patterns_[std::string(line.substr(0, equals))] = pattern;
  }
}

bool ProgramPrinter::canWrite(const ProgramTree& tree) const {
  return (!tree.isForm || has(tree.head)) &&
         std::all_of(tree.parts.begin(), tree.parts.end(), [&](const ProgramTree& part) { return canWrite(part); });
}

std::string ProgramPrinter::operand(const ProgramTree& tree, std::size_t index) const {
  const int outer = precedence(tree);
  const int inner = precedence(tree[index]);
  const bool needsBrackets =
      outer < tightest &&
      (inner < outer || (inner == outer && (index > 0 || outer == comparing || tree.parts.size() == 1)));
  return needsBrackets ? "(" + written(tree[index]) + ")" : written(tree[index]);
}

std::string ProgramPrinter::written(const ProgramTree& tree, bool mayBeOneLine) const {
  if (tree.is("raw")) return tree[0].head.substr(1, tree[0].head.size() - 2);
  auto found = patterns_.find(format("{}/{}", tree.head, tree.parts.size()));
  if (found == patterns_.end()) found = patterns_.find(tree.head);
  if (found == patterns_.end()) return tree.head;
  const std::string& pattern = found->second;

  // `$*` and `$,` stand for the parts that no number names.
  std::size_t firstUnnamed = 0;
  while (pattern.find(format("${}", firstUnnamed + 1)) != std::string::npos) ++firstUnnamed;
  std::string text;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char mark = pattern[at] == '$' && at + 1 < pattern.size() ? pattern[++at] : '\0';
    const bool isList = mark == '*' || mark == ',';
    if (mark == '\0') text += pattern[at];
    const std::size_t first = isList ? firstUnnamed : static_cast<std::size_t>(mark - '1');
    for (std::size_t index = first; mark != '\0' && index < tree.parts.size() && (isList || index == first); ++index) {
      const std::string part = operand(tree, index);
      mayBeOneLine = mayBeOneLine && part.find('\n') == std::string::npos && (mark != '*' || index == first);
      appendIndented(text, (index == first ? "" : mark == '*' ? "\n" : ", ") + part);
    }
  }
  constexpr std::size_t longestLine = 72;
  const std::string line = onOneLine(text);
  return mayBeOneLine && line.size() <= longestLine ? line : text;
}

}  // namespace c488
