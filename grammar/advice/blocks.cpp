#include "grammar/advice/draft.h"

// A parser finds a missing `end` at the end of the file. The indentation says where it was meant to go:
//
//   while i < 3 do {     this line opens a block
//     write i
//   write "done"         and this one is no deeper, and neither closes it nor carries it on

namespace c488::advice {
namespace {

using Words = std::initializer_list<std::string_view>;

bool isAmong(std::string_view word, Words words) { return std::ranges::count(words, word) > 0; }
bool isCloser(std::string_view word) { return isAmong(word, {"}", "end", "fi", "pool", "until"}); }
bool carriesOn(std::string_view word) {
  return isAmong(word, {"else", "elseif", "elsecase", "[]", "in", "of", "then", "do", "catch", "finally", "yields",
                        "define", "import", "export", "|", "otherwise"});
}
bool opensWithWord(std::string_view word) {
  return isAmong(word, {"begin", "if", "while", "loop", "local", "proc", "fun", "case", "for", "thread", "raise", "try",
                        "lock", "class", "meth", "functor"});
}

class Blocks {
 public:
  explicit Blocks(const Draft& draft) : draft_(draft), tokens_(draft.tokens) {
    for (std::size_t index = 0; index + 1 < tokens_.size(); ++index) {
      if (index == 0 || tokens_[index].line > tokens_[index - 1].line)
        lines_.push_back({index, indentOf(tokens_[index])});
    }
    lines_.push_back({tokens_.size() - 1, -1});
  }

  /// The blocks that end first come first.
  void findUnclosed(std::size_t unexpected, std::vector<Repair>& repairs) const {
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
    for (const char* blank = draft_.source.line(token.line).data(); blank < token.text.data(); ++blank)
      column = *blank == '\t' ? (column / tabWidth + 1) * tabWidth : column + 1;
    return column;
  }

  void suggest(const Line& head, const Line& after, std::vector<Repair>& repairs) const {
    for (const std::string_view bracket : {"()", "[]", "{}", ""}) {
      const bool isBracket = !bracket.empty();
      const auto closes = [&](std::string_view word) {
        return isBracket ? word == bracket.substr(1) : isAmong(word, {"end", "fi", "pool"});
      };
      std::vector<const Token*> open;
      for (std::size_t index = head.first; index < after.first; ++index) {
        const Token& token = tokens_[index];
        const bool isRoutineOf488 = token.text == "proc" && !draft_.knows("fun");
        if (isBracket ? token.text == bracket.substr(0, 1)
                      : opensWithWord(token.text) && draft_.knows(token.text) && !isRoutineOf488)
          open.push_back(&token);
        if (closes(token.text) && !open.empty()) open.pop_back();
      }
      // A body on the line below its head starts with its own opener.
      if (open.empty() || open.back()->line > tokens_[head.first].line + (isBracket ? 0 : 1)) continue;
      for (const std::string_view closer : {")", "]", "}", "end", "fi", "pool"}) {
        if (!draft_.knows(closer) || !closes(closer)) continue;
        const Token& last = tokens_[after.first - 1];
        repairs.push_back({{{Span::at(last.span.end), format(" {} ", closer)}},
                           format("this `{}` is not closed: by its indentation, `{}` belongs after line {}",
                                  open.back()->text, closer, last.line),
                           open.back()->span});
      }
    }
  }

  const Draft& draft_;
  const std::vector<Token>& tokens_;
  std::vector<Line> lines_;
};

void wrapLateDeclaration(const Draft& draft, std::size_t unexpected, std::vector<Repair>& repairs) {
  const Token& late = draft.tokens[unexpected];
  const std::string_view opener = draft.tokens.front().text;
  const std::string_view closer = opener == "{" ? "}" : "end";
  if (!draft.knows(late.text) || isCloser(late.text) || carriesOn(late.text) || draft.isOz()) return;
  int depth = 1;
  for (const Token& token : std::span(draft.tokens).subspan(unexpected)) {
    depth += token.text == opener ? 1 : token.text == closer ? -1 : 0;
    if (depth > 0 && !(depth == 1 && isCloser(token.text))) continue;
    repairs.push_back(
        {{{Span::at(late.span.begin), format(" {} ", opener)}, {Span::at(token.span.begin), format(" {} ", closer)}},
         format(
             "declarations come before the statements of their scope: move this one up, or start a new scope with `{}`",
             opener),
         late.span});
    if (depth == 0) return;
  }
}

}  // namespace

std::vector<Repair> blockRepairs(const Draft& draft, std::size_t unexpected) {
  std::vector<Repair> repairs;
  Blocks(draft).findUnclosed(unexpected, repairs);
  wrapLateDeclaration(draft, unexpected, repairs);
  return repairs;
}

}  // namespace c488::advice
