#include "grammar/advice/pattern.h"
#include "machine/text/format.h"

// Repairs to the nesting of blocks: a missing closer, and a new scope for a declaration that comes too late.
//
// A parser finds a missing `end` at the end of the file. The indentation says where it was meant to go:
//
//   while i < 3 do {     this line opens a block
//     write i
//   write "done"         and this one is no deeper, and neither closes it nor carries it on

namespace c488::advice {
namespace {

bool isCloser(std::string_view word) { return isAmong(word, "} end fi pool until"); }
bool carriesOn(std::string_view word) {
  return isAmong(word, "else elseif elsecase [] in of then do catch finally yields define import export | otherwise");
}
bool opensWithWord(std::string_view word) {
  return isAmong(word, "begin if while loop local proc fun case for thread raise try lock class meth functor");
}

class IndentedBlocks {
 public:
  explicit IndentedBlocks(const TokenisedProgram& program) : program_(program), tokens_(program.tokens) {
    for (std::size_t index = 0; index + 1 < tokens_.size(); ++index) {
      if (program.startsLine(index)) lines_.push_back({index, indentOf(tokens_[index])});
    }
    lines_.push_back({tokens_.size() - 1, -1});
  }

  /// The blocks that end first come first.
  void findUnclosed(std::size_t unexpected, Repairs& repairs) const {
    std::vector<Line> open;
    for (const Line& line : lines_) {
      if (line.first > unexpected) return;
      const std::string_view start = tokens_[line.first].text;
      for (; !open.empty() && open.back().indent > line.indent; open.pop_back()) suggest(open.back(), line, repairs);
      const bool hasSibling = !open.empty() && open.back().indent == line.indent;
      if (hasSibling && (carriesOn(start) || isCloser(start))) continue;
      if (hasSibling) {
        suggest(open.back(), line, repairs);
        open.pop_back();
      }
      open.push_back(line);
    }
  }

 private:
  struct Line {
    std::size_t first;
    int indent;
  };

  int indentOf(const Token& token) const {
    constexpr int tabWidth = 8;
    int column = 0;
    for (const char* blank = program_.source.line(token.line).data(); blank < token.text.data(); ++blank)
      column = *blank == '\t' ? (column / tabWidth + 1) * tabWidth : column + 1;
    return column;
  }

  void suggest(const Line& head, const Line& after, Repairs& repairs) const {
    for (const std::string_view bracket : {"()", "[]", "{}", ""}) {
      const bool isBracket = !bracket.empty();
      const auto closes = [&](std::string_view word) {
        return isBracket ? word == bracket.substr(1) : isAmong(word, "end fi pool");
      };
      std::vector<const Token*> open;
      for (std::size_t index = head.first; index < after.first; ++index) {
        const Token& token = tokens_[index];
        const bool isRoutineOf488 = token.text == "proc" && !program_.dialectHas("fun");
        if (isBracket ? token.text == bracket.substr(0, 1)
                      : opensWithWord(token.text) && program_.dialectHas(token.text) && !isRoutineOf488)
          open.push_back(&token);
        if (closes(token.text) && !open.empty()) open.pop_back();
      }
      // A body on the line below its head starts with its own opener.
      if (open.empty() || open.back()->line > tokens_[head.first].line + (isBracket ? 0 : 1)) continue;
      for (const std::string_view closer : {")", "]", "}", "end", "fi", "pool"}) {
        if (!program_.dialectHas(closer) || !closes(closer)) continue;
        const Token& last = tokens_[after.first - 1];
        // Indentation says where a block ends, but nothing of where a bracket in an expression does.
        const bool isBlock = isCloser(closer) && !(isBracket && program_.isOz());
        const std::string where = isBlock ? format(": by its indentation, `{}` belongs after {}", closer,
                                                   program_.describeLine(last.line, open.back()->line))
                                          : "";
        repairs.push_back({{{Span::at(last.span.end), format(" {} ", closer)}},
                           format("this `{}` is not closed{}", open.back()->text, where),
                           open.back()->span});
      }
    }
  }

  const TokenisedProgram& program_;
  const std::vector<Token>& tokens_;
  std::vector<Line> lines_;
};

}  // namespace

Repairs inNewScope(const TokenisedProgram& program, const Repair& declaration) {
  const std::string_view opener = program.tokens.front().text;
  const std::string_view closer = opener == "{" ? "}" : "end";
  // Where no statement could come, something else is wrong.
  const auto statement = filledCode(program, "PRINT 0");
  const Span whole = declaration.edits.front().span;
  Repairs repairs;
  int depth = 1;
  for (const Token& token : std::span(program.tokens).subspan(program.tokenAt(whole.begin))) {
    if (depth == 0 || !statement) break;
    depth += token.text == opener ? 1 : token.text == closer ? -1 : 0;
    if (token.span.begin < whole.end || (depth > 0 && !(depth == 1 && isCloser(token.text)))) continue;
    Repair& repair = repairs.emplace_back(declaration);
    repair.edits.front().text.insert(0, format(" {} {} ", *statement, opener));
    repair.edits.push_back({Span::at(token.span.begin), format(" {} ", closer)});
    repair.advice += format(
        "{}declarations come before the statements of their scope: move this one up, or start a new scope with `{}`",
        repair.advice.empty() ? "" : "; and ", opener);
  }
  return repairs;
}

Repairs blockRepairs(const TokenisedProgram& program, std::size_t unexpected) {
  const Token& token = program.tokens[unexpected];
  Repairs repairs;
  IndentedBlocks(program).findUnclosed(unexpected, repairs);
  if (startsDeclaration(token)) {
    const Repair unchanged{{{token.span, std::string(token.text)}}, "", token.span};
    std::ranges::move(inNewScope(program, unchanged), std::back_inserter(repairs));
  }
  return repairs;
}

}  // namespace c488::advice
