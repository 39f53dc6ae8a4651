#include "semantics/assembly_habits.h"

#include <algorithm>

#include "machine/text/format.h"
#include "semantics/assembler.h"

namespace c488 {
namespace {

/// What stands before any comment, parted at blanks and commas.
std::vector<std::string_view> partsOf(std::string_view line) {
  line = line.substr(0, std::min(line.find_first_of("%;#"), line.find("//")));
  std::vector<std::string_view> parts;
  while (!(line = trimmed(line)).empty()) {
    const std::string_view part = line.substr(0, line.find_first_of(" \t,"));
    if (!part.empty()) parts.push_back(part);
    line.remove_prefix(std::min(part.size() + 1, line.size()));
  }
  return parts;
}

bool isInCapitals(std::string_view word) { return upperCase(word) == word; }

bool isAssembly(const std::vector<std::string_view>& parts) {
  const auto isCode = [](std::string_view part) {
    return opcodeMeant(part.substr(part.find(':') + 1)) || part.starts_with('.');
  };
  return isCode(parts[0]) ||
         (parts.size() > 1 && isCode(parts[1]) &&
          (parts[0].find(':') != std::string_view::npos || parseDecimal(parts[0]) || isInCapitals(parts[1])));
}

}  // namespace

std::optional<Opcode> opcodeMeant(std::string_view mnemonic) {
  const std::string upper = upperCase(mnemonic);
  return upper == "MULT" ? Opcode::Mul : opcodeNamed(upper);
}

std::optional<Opcode> opcodeWritten(const Compilation& compilation, Span mnemonic) {
  const std::string_view text = compilation.source.text(mnemonic);
  const std::optional<Opcode> opcode = opcodeMeant(text);
  if (opcode && !isSameWord(text, infoOf(*opcode).mnemonic)) {
    compilation.diagnostics.warning(nameOf(ErrorCode::Spelling), mnemonic,
                                    format("the machine spells this instruction `{}`", infoOf(*opcode).mnemonic));
  }
  return opcode;
}

void reportNoInstruction(const Compilation& compilation, Span word) {
  const SourceText& source = compilation.source;
  Diagnostic& error =
      compilation.diagnostics.error(ErrorCode::Syntax, word, source.quote(word) + " is not an instruction");
  NearestName nearest(source.text(word));
  for (const OpcodeInfo& each : opcodeTable) nearest.consider(each.mnemonic);
  if (nearest.best()) error.note(format("the nearest instruction is `{}`", *nearest.best()));
}

bool hasOperandCount(const Compilation& compilation, std::size_t found, std::size_t wanted, Span name, Span whole) {
  if (found == wanted) return true;
  compilation.diagnostics.error(ErrorCode::Syntax, whole,
                                format("{} takes {}, but has {}", compilation.source.quote(name),
                                       counted(static_cast<Word>(wanted), "operand"), found));
  return false;
}

Word characterCode(const Compilation& compilation, Span quoted) {
  const std::string_view text = compilation.source.text({quoted.begin + 1, quoted.end - 1});
  constexpr std::string_view escapes = "ntr0\\'\"";
  constexpr std::array<char, escapes.size()> meanings{'\n', '\t', '\r', '\0', '\\', '\'', '"'};
  if (text.size() == 1) return static_cast<unsigned char>(text[0]);
  if (text.size() == 2 && text[0] == '\\' && escapes.find(text[1]) != std::string_view::npos)
    return static_cast<unsigned char>(meanings.at(escapes.find(text[1])));
  compilation.diagnostics.error(ErrorCode::Syntax, quoted,
                                compilation.source.quote(quoted) + " is not one ASCII character");
  return 0;
}

bool leadsInstruction(const SourceText& source, Span word) {
  if (!indentationAt(source.text(), word.begin) || opcodeMeant(source.text(word))) return false;
  std::string_view rest = source.text().substr(word.end);
  rest = trimmed(rest.substr(0, rest.find('\n')));
  return !rest.empty() && isInWord(rest.front()) && opcodeMeant(takeWord(rest));
}

int assemblyEvidence(std::string_view text, std::span<const std::string_view> words) {
  const int mnemonics = Assembler::countMnemonics(words);
  int lines = 0;
  for (; mnemonics > 1 && !text.empty(); text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1)) {
    const std::vector<std::string_view> parts = partsOf(text.substr(0, text.find('\n')));
    lines += !parts.empty() && opcodeNamed(parts[0]) ? 1 : 0;
  }
  return mnemonics + lines;
}

void checkSemicolon(const Compilation& compilation, Span comment) {
  const SourceText& source = compilation.source;
  const std::vector<std::string_view> after = partsOf(source.text(comment).substr(1));
  const auto opcode = after.empty() ? std::nullopt : opcodeMeant(after.front());
  if (!opcode) return;
  const bool isBranchToLabel = (opcode == Opcode::Br || opcode == Opcode::Bf) && after.size() == 2;
  if (std::ssize(after) != infoOf(*opcode).length() && !isBranchToLabel) return;
  const std::vector<std::string_view> before = partsOf(source.line(source.lineOf(comment.begin)));
  // `; push result` is prose, `ADD ; add` an echo, and a whole line after `;` has been put aside on purpose.
  const bool isProse =
      !isInCapitals(after.front()) &&
      ((after.size() > 1 && !parseDecimal(after.back())) ||
       std::any_of(before.begin(), before.end(), [](std::string_view part) { return opcodeNamed(part).has_value(); }));
  if (before.empty() || isProse) return;
  compilation.diagnostics.warning(
      nameOf(ErrorCode::Comment), comment,
      "`;` starts a comment, so this is not run; put each instruction on a line of its own");
}

void reportSourceAboveCode(const Compilation& compilation) {
  const SourceText& source = compilation.source;
  int first = 0;
  int last = 0;
  bool opensScope = false;
  for (int number = 1; number <= source.lineCount(); ++number) {
    const std::vector<std::string_view> parts = partsOf(source.line(number));
    if (parts.empty() || (parts.size() == 1 && (parts[0].ends_with(':') || parts[0].starts_with(':')))) continue;
    if (!isAssembly(parts)) {
      first = first > 0 ? first : number;
      last = number;
      opensScope = opensScope || source.line(number).find('{') != std::string_view::npos ||
                   (parts[0] == "begin" && parts.size() > 1) || (parts[0] == "end" && last > first + 1);
      continue;
    }
    if (!opensScope) return;
    const Span text = source.spanOf(source.line(first)).to(source.spanOf(source.line(last)));
    compilation.diagnostics.error(ErrorCode::Syntax, text,
                                  format("{} source text, not assembly; start each line with `%` to make it a comment",
                                         first == last ? "this line is" : format("lines {} to {} are", first, last)));
    return compilation.diagnostics.passOver(text);
  }
}

}  // namespace c488
