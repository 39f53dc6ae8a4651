#include <cctype>

#include "grammar/advice/draft.h"

namespace c488::advice {
namespace {

/// Ways to write one thing, in the five years, in Oz and elsewhere. Whichever of them parses is the dialect's own.
struct Meaning {
  std::string_view title;
  std::array<std::string_view, 8> spellings;
};

constexpr auto meanings = std::to_array<Meaning>({
    {"a test for equality", {"==", "=", "==="}},
    {"a test for inequality", {"!=", "not =", "\\=", "<>", "/=", "~=", "=/="}},
    {"\"at most\"", {"<=", "=<"}},
    {"\"at least\"", {">=", "=>"}},
    {"an assignment", {":=", "<=", "=", "<-"}},
    {"\"and\"", {"&&", "and", "andthen", "&"}},
    {"\"or\"", {"||", "or", "orelse", "|"}},
    {"\"not\"", {"!", "not"}},
    {"the start of a scope", {"{", "begin"}},
    {"the end of this block", {"}", "end", "fi", "pool", "endif", "endwhile", "done", "od"}},
    {"the word after this test", {"then", "do"}},
    {"\"else if\"", {"elif", "elsif", "elseif", "else if"}},
    {"the type of integers", {"int", "integer", "Integer"}},
    {"the type of truth values", {"bool", "boolean", "Boolean"}},
    {"output", {"write", "put", "print", "printf", "println", "writeln"}},
    {"input", {"read", "get", "input", "scanf", "readln"}},
    {"a new line", {"newline", "skip", "eol", "endl"}},
    {"a function", {"function", "func", "fun", "def"}},
    {"a procedure", {"procedure", "proc", "void", "def"}},
    {"a function's result", {"return with", "result", "return"}},
    {"leaving a loop", {"exit", "break"}},
    {"a minus sign", {"-", "~"}},
});

bool isWordly(char character) { return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_'; }

class Habits {
 public:
  explicit Habits(const Draft& draft) : draft_(draft), text_(draft.source.text()) {}

  void lookAt(std::size_t index) {
    const Token& token = draft_.tokens[index];
    if (token.text.empty()) return;
    comments(token);
    punctuation(index);
    otherSpellings(token);
    if (!isWordly(token.text.front()) || draft_.knows(token.text)) return;
    misspellings(token);
    if (draft_.isOz()) ozWords(index);
  }

  std::vector<Repair> repairs;

 private:
  /// The text from the token on, if it starts with this.
  std::optional<Span> written(const Token& token, std::string_view spelling) const {
    const std::string_view rest = text_.substr(token.span.begin);
    const bool goesOn = !spelling.empty() && isWordly(spelling.back()) && rest.size() > spelling.size() &&
                        isWordly(rest[spelling.size()]);
    if (spelling.empty() || !rest.starts_with(spelling) || goesOn || spelling.size() < token.text.size())
      return std::nullopt;
    return Span{token.span.begin, token.span.begin + static_cast<SourceOffset>(spelling.size())};
  }

  SourceOffset endOfLine(const Token& token) const { return draft_.source.spanOf(draft_.source.line(token.line)).end; }

  void replace(Span span, std::string_view text, std::string advice) {
    repairs.push_back({{{span, format(" {} ", text)}}, std::move(advice), span});
  }

  void comments(const Token& token) {
    for (const std::string_view start : {"//", "#", "--"}) {
      const bool startsLine = trimmed(draft_.source.line(token.line)).data() == token.text.data();
      if (const auto span = written(token, start); span && (startsLine || start == "//"))
        repairs.push_back(
            {{{{span->begin, endOfLine(token)}, ""}}, format("a comment starts with `%`, not `{}`", start), *span});
    }
    if (const auto span = written(token, "/*"); span && text_.find("*/", span->end) != std::string_view::npos) {
      const Span whole{span->begin, static_cast<SourceOffset>(text_.find("*/", span->end) + 2)};
      repairs.push_back(
          {{{whole, " "}}, "a comment starts with `%` and runs to the end of its line; there is no `/* */`", *span});
    }
  }

  void punctuation(std::size_t index) {
    const Token& token = draft_.tokens[index];
    const Token& next = draft_.tokens[index + 1];
    if (token.text == ";") replace(token.span, "", "statements and declarations need no `;`");
    if (token.text == "," && draft_.isOz()) {
      Repair& repair = repairs.emplace_back(
          Repair{{}, "arguments, elements and names are parted by spaces, not commas", token.span});
      for (const Token& each : draft_.tokens) {
        if (each.line == token.line && each.text == ",") repair.edits.push_back({each.span, " "});
      }
      repair.place = repair.edits.front().span;
    }
    if (draft_.isOz()) return;
    if (token.text == "(" && next.text == ")")
      replace(token.span.to(next.span), "", "a routine with no parameters is written without brackets");
    if (isWordly(token.text.front()) && !draft_.knows(token.text))
      repairs.push_back({{{Span::at(token.span.end), "()"}},
                         format("a routine with no parameters still needs brackets: `{}()`", excerpt(token.text)),
                         token.span});
    if (token.text.front() == '"' && next.line == token.line)
      repairs.push_back({{{Span::at(token.span.end), ","}},
                         format("a comma is missing after {}", draft_.source.quote(token.span)),
                         token.span});
    if (const std::size_t close = text_.find('\'', token.span.end); token.text == "'" && close < endOfLine(token))
      replace({token.span.begin, static_cast<SourceOffset>(close + 1)}, "\"\"", "a text goes between double quotes");
    if (token.text != "return" && token.text != "result") return;
    // In 2015 the value goes in brackets, and may be followed on its line by the ends of blocks.
    const Span start = next.text == "with" ? token.span.to(next.span) : token.span;
    for (std::size_t last = index + 1; draft_.tokens[last].line == token.line && last + 1 < draft_.tokens.size();
         ++last) {
      if (draft_.tokens[last].span.end > start.end && !draft_.knows("with") && !draft_.knows("result"))
        repairs.push_back({{{start, "return ("}, {Span::at(draft_.tokens[last].span.end), ")"}},
                           "a function's result is written `return (…)`",
                           start});
    }
  }

  void otherSpellings(const Token& token) {
    for (const Meaning& meaning : meanings) {
      for (const std::string_view foreign : meaning.spellings) {
        const auto span = written(token, foreign);
        for (const std::string_view own : span ? std::span(meaning.spellings) : std::span<const std::string_view>()) {
          const bool isOwnWord = !own.empty() && (!isWordly(own.front()) || draft_.knows(own.substr(0, own.find(' '))));
          // `x := y := 1` parses with `=` for the second, but as a comparison.
          const bool isComparison = own == "=" && foreign == ":=" && (draft_.knows(":") || draft_.knows(":="));
          if (isOwnWord && own != foreign && !isComparison)
            replace(*span, own, format("{} is written `{}`, not `{}`", meaning.title, own, foreign));
        }
      }
    }
  }

  void misspellings(const Token& token) {
    for (const std::string_view keyword : draft_.spellings) {
      const std::size_t slips = std::min(token.text.size(), keyword.size()) < 2 ? 0 : keyword.size() > 6 ? 2 : 1;
      if (!isWordly(keyword.front()) || !isWithin(token.text, keyword, slips)) continue;
      replace(token.span, keyword,
              format("{} should be `{}`{}", draft_.source.quote(token.span), keyword,
                     upperCase(token.text) == upperCase(keyword) ? ": capitals matter"
                                                                 : ", if it is that keyword misspelt"));
    }
  }

  void ozWords(std::size_t index) {
    const Token& token = draft_.tokens[index];
    if (std::islower(static_cast<unsigned char>(token.text.front())) == 0) return;
    const std::string name = upperCase(token.text.substr(0, 1)) + std::string(token.text.substr(1));
    Repair repair{{},
                  format("a variable starts with a capital letter, as in `{}`; {} is an atom", excerpt(name),
                         draft_.source.quote(token.span)),
                  token.span};
    for (const Token& each : draft_.tokens) {
      if (each.text == token.text) repair.edits.push_back({each.span, name});
    }
    repairs.push_back(std::move(repair));
  }

  const Draft& draft_;
  std::string_view text_;
};

}  // namespace

std::vector<Repair> habitRepairs(const Draft& draft, std::size_t first, std::size_t last) {
  Habits habits(draft);
  for (std::size_t index = first; index <= last; ++index) habits.lookAt(index);
  return std::move(habits.repairs);
}

std::vector<Repair> declarationRepairs(const Draft& draft, std::size_t use) {
  const Token& name = draft.tokens[use];
  std::vector<Repair> repairs;
  if (draft.isOz()) {
    const Span start = Span::at(draft.source.spanOf(draft.source.line(name.line)).begin);
    repairs.push_back(
        {{{start, "declare "}}, "a definition needs `declare` before it, or `local … in` around it", name.span});
  }
  // A spelling that is used again and again outvotes one that is written once.
  const auto uses = [&](const Token& token) { return std::ranges::count(draft.tokens, token.text, &Token::text); };
  for (const Token& earlier : std::span(draft.tokens).first(name.text.size() > 2 && uses(name) > 1 ? use : 0)) {
    if (!isWordly(earlier.text.front()) || draft.knows(earlier.text) ||
        !isWithin(earlier.text, name.text, name.text.size() > 4 ? 2 : 1) || uses(earlier) > 1)
      continue;
    repairs.push_back({{{earlier.span, std::string(name.text)}},
                       format("{} is not declared, but {} is, here, and is never used", draft.source.quote(name.span),
                              draft.source.quote(earlier.span)),
                       earlier.span,
                       true,
                       true});
  }
  return repairs;
}

}  // namespace c488::advice
