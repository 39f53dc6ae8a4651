#include "grammar/advice/draft.h"

namespace c488::advice {

Draft::Draft(const Dialect& dialect, std::string text) : source("", std::move(text)), spellings(dialect.spellings()) {
  dialect.scan(source, [&](const Lexeme& lexeme) {
    const std::string_view written = source.text(lexeme.span);
    if (!lexeme.alias.empty() || lexeme.isError)
      tokens.push_back({lexeme.span, written, source.lineOf(lexeme.span.begin)});
  });
}

std::size_t Draft::tokenAt(SourceOffset offset) const {
  return std::partition_point(tokens.begin(), tokens.end() - 1,
                              [&](const Token& token) { return token.span.end <= offset; }) -
         tokens.begin();
}

std::string edited(std::string_view text, const std::vector<Edit>& edits) {
  std::string result;
  SourceOffset copied = 0;
  for (const Edit& edit : edits) {
    result.append(text.substr(copied, edit.span.begin - copied)).append(edit.text);
    copied = edit.span.end;
  }
  return result.append(text.substr(copied));
}

SourceOffset beforeEdits(SourceOffset offset, const std::vector<Edit>& edits) {
  for (const Edit& edit : edits) {
    if (offset <= edit.span.begin) break;
    const auto end = static_cast<SourceOffset>(edit.span.begin + edit.text.size());
    if (offset < end) return edit.span.begin;
    offset = offset - end + edit.span.end;
  }
  return offset;
}

std::vector<Repair> guessedRepairs(const Draft& draft, std::size_t unexpected,
                                   const std::vector<std::string_view>& names) {
  constexpr std::size_t lookBack = 4;
  std::vector<std::string_view> spellings = draft.spellings;
  spellings.insert(spellings.end(), {"1", draft.isOz() ? "_" : "x", ":="});
  spellings.insert(spellings.end(), names.begin(), names.end());
  const auto shown = [](std::string_view spelling) {
    return spelling == ","                      ? "a comma"
           : spelling == "1"                    ? "a value"
           : spelling == "x" || spelling == "_" ? "a name"
                                                : format("`{}`", spelling);
  };
  std::vector<Repair> repairs;
  const auto add = [&](Span span, std::string_view text, std::string advice, Span place) {
    repairs.push_back({{{span, format(" {} ", text)}}, std::move(advice), place, false});
  };
  for (std::size_t back = 0; back <= std::min(lookBack, unexpected); ++back) {
    const std::size_t index = unexpected - back;
    const Token& token = draft.tokens[index];
    const std::string quoted = draft.source.quote(token.span);
    const Token& before = draft.tokens[index > 0 ? index - 1 : 0];
    const Span gap = Span::at(index > 0 ? before.span.end : token.span.begin);
    for (const std::string_view spelling : spellings)
      add(gap, spelling,
          format("perhaps {} is missing {} {}", shown(spelling), index > 0 ? "after" : "before",
                 draft.source.quote(before.span)),
          before.span);
    if (token.text.empty()) continue;
    add(token.span, "", format("perhaps {} should not be here", quoted), token.span);
    for (const std::string_view spelling : spellings)
      add(token.span, spelling, format("perhaps {} should be {}", quoted, shown(spelling)), token.span);
  }
  return repairs;
}

}  // namespace c488::advice
