#include "grammar/advice/pattern.h"

#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488::advice {
namespace {

using Kind = Token::Kind;

/// `EXPR2` is of the same kind as `EXPR`.
std::string_view kindNamed(std::string_view name) { return name.substr(0, name.find_last_not_of("123") + 1); }

/// Each function takes the index of a token, and gives the index after what starts there: the same, if nothing does.
class Matcher {
 public:
  Matcher(const TokenisedProgram& program, std::string_view pattern, std::size_t first)
      : program_(program),
        elements_(split(pattern, " ")),
        first_(first),
        end_(std::min(program.linesAround(first, 0).end, program.tokens.size() - 1)) {}

  std::optional<Match> run() {
    TokenRange replaced{first_, first_};
    if (!matches(0, first_, replaced)) return std::nullopt;
    const SourceOffset end = replaced.end > 0 ? program_.tokens[replaced.end - 1].span.end : 0;
    match_.span = {std::min(program_.tokens[replaced.first].span.begin, end), end};
    match_.parts["FOUND"] = program_.source.text(match_.span);
    return std::move(match_);
  }

 private:
  std::string_view word(std::size_t at) const { return at < end_ ? program_.tokens[at].text : ""; }
  bool is(Kind kind, std::size_t at) const { return at < end_ && program_.tokens[at].kind == kind; }
  bool touches(std::size_t at) const { return program_.tokens[at - 1].span.end == program_.tokens[at].span.begin; }
  bool isCalled(std::size_t at) const {
    return is(Kind::Name, at) && isCapitalised(word(at)) && word(at + 1) == "(" && touches(at + 1);
  }
  std::string_view text(std::size_t from, std::size_t to) const {
    return from < to ? program_.source.text(program_.tokens[from].span.to(program_.tokens[to - 1].span)) : "";
  }

  /// `+=` is one spelling, however many tokens it is here.
  std::size_t spelt(std::string_view spelling, std::size_t at) const {
    std::size_t end = at;
    while (end < end_ && text(at, end).size() < spelling.size()) ++end;
    return text(at, end) == spelling ? end : at;
  }
  std::size_t speltAny(const std::vector<std::string_view>& spellings, std::size_t at) const {
    std::size_t longest = at;
    for (const std::string_view spelling : spellings) longest = std::max(longest, spelt(spelling, at));
    return longest;
  }
  std::size_t bracketed(std::string_view openers, std::size_t at) const {
    int depth = 0;
    for (std::size_t index = at; index < end_ && isAmong(word(at), openers); ++index) {
      depth += isAmong(word(index), "( [ {") ? 1 : isAmong(word(index), ") ] }") ? -1 : 0;
      if (depth == 0) return index + 1;
    }
    return at;
  }
  std::size_t variable(std::size_t at) const { return is(Kind::Name, at) ? bracketed("[", at + 1) : at; }
  std::size_t primary(std::size_t at) const {
    if (!program_.isOz() && is(Kind::Name, at)) return bracketed("( [", at + 1);
    const bool isOneToken = is(Kind::Name, at) || is(Kind::Number, at) || isAmong(word(at), "true false _");
    std::size_t end = isOneToken ? at + 1 : bracketed(program_.isOz() ? "( [ {" : "(", at);
    // Oz's `f(X)`, `R.x` and `Xs.2`, whose dot is no token.
    while (program_.isOz() && end > at && end < end_) {
      const bool isNumbered = program_.source.text()[program_.tokens[end].span.begin - 1] == '.';
      const std::size_t next = word(end) == "." || isNumbered ? end + 1 : touches(end) ? bracketed("(", end) : end;
      if (next == end) break;
      end = next;
    }
    return end;
  }
  std::size_t operand(std::size_t at) const {
    std::size_t start = at;
    while (isAmong(word(start), "- ~ @ ! not")) ++start;
    return primary(start) > start ? primary(start) : at;
  }
  /// Items with these operators between them.
  std::size_t series(std::size_t (Matcher::*item)(std::size_t) const, std::string_view operators,
                     std::size_t at) const {
    std::size_t end = (this->*item)(at);
    while (end > at) {
      const std::size_t next = speltAny(split(operators, " "), end);
      if (next == end || (this->*item)(next) == next) break;
      end = (this->*item)(next);
    }
    return end;
  }
  std::size_t term(std::size_t at) const {
    return series(&Matcher::operand, program_.isOz() ? "* / div mod" : "* /", at);
  }
  std::size_t sum(std::size_t at) const { return series(&Matcher::term, "+ -", at); }
  std::size_t relation(std::size_t at) const {
    std::size_t end = sum(at);
    const std::size_t right = std::max(speltAny(split("= == < <= =< > >= != \\=", " "), end), spelt("not =", end));
    return end > at && right > end && sum(right) > right ? sum(right) : end;
  }
  /// Other languages' operators count, so that a cure holds the whole expression or is not offered.
  std::size_t expression(std::size_t at) const {
    return series(&Matcher::relation, "and or & | # andthen orelse && || % mod rem div // ** ^ ?", at);
  }

  std::size_t one(std::string_view kind, std::size_t at) const {
    if (!isPlaceholder(kind)) return spelt(kind, at);
    const auto tokenIf = [&](bool fits) { return fits ? at + 1 : at; };
    if (kind == "NAME") return tokenIf(is(Kind::Name, at));
    if (kind == "DECLARED") return tokenIf(program_.declares(word(at)));
    if (kind == "CALLED") return tokenIf(isCalled(at));
    if (kind == "NUMBER") return tokenIf(is(Kind::Number, at));
    if (kind == "TEXT") return tokenIf(is(Kind::Text, at));
    if (kind == "TYPE") return std::max(one("INT", at), one("BOOL", at));
    if (kind == "VAR") return variable(at);
    if (kind == "NAMES") return series(&Matcher::variable, ",", at);
    if (kind == "PRIMARY") return primary(at);
    if (kind == "OPERAND") return operand(at);
    // In `a mod b mod c`, `b` is not the left of the second.
    if (kind == "TERM") return at > 0 && isAmong(program_.tokens[at - 1].text, "% mod rem div * / ^") ? at : term(at);
    if (kind == "SUM") return sum(at);
    if (kind == "RELATION") return relation(at);
    if (kind == "TEST") return series(&Matcher::relation, "and or & | && ||", at);
    if (kind == "EXPR") return expression(at);
    if (kind == "PARAMS" || kind == "ARGS") return bracketed("(", at);
    return speltAny(spellingsOf(kind), at);
  }

  bool mayStartStatement(std::size_t at) const {
    if (at == 0) return true;
    const Token& before = program_.tokens[at - 1];
    if (program_.startsLine(at))
      return !isAmong(before.text, "+ - * / = < > & | ! , ( [ and or not if while until when with result write put");
    return before.kind == Kind::Number || before.kind == Kind::Text || program_.declares(before.text) ||
           isTypeKeyword(before.text) ||
           isAmong(before.text,
                   "{ } ) ] ; begin end fi pool then else do loop repeat forward declare in true false newline skip");
  }

  bool mayEndStatement(std::size_t at) const {
    return program_.startsLine(at) || isAmong(word(at), "; : { }") ||
           (is(Kind::Keyword, at) && !startsDeclaration(program_.tokens[at]) &&
            !isAmong(word(at), "and or not true false"));
  }

  std::string ownType(std::size_t at) const {
    return filledCode(program_, one("BOOL", at) > at ? "BOOL" : "INT").value_or("");
  }
  /// `(int a, b : bool)` as the dialect has it. Nothing if more is said than names and types.
  std::optional<std::string> parameters(std::size_t from, std::size_t to) const {
    std::string list;
    for (std::size_t at = from + 1; at + 1 < to && text(at, to - 1) != "void"; ++at) {
      const bool typeIsFirst = one("TYPE", at) > at;
      const std::size_t name = typeIsFirst ? at + 1 : at;
      const bool typeIsLast = word(name + 1) == ":" && one("TYPE", name + 2) > name + 2;
      const std::string type = ownType(typeIsLast ? name + 2 : at);
      at = name + (typeIsLast ? 3 : 1);
      if (!is(Kind::Name, name) || !isAmong(word(at), ", ; )") || !(typeIsFirst || typeIsLast)) return std::nullopt;
      list += list.empty() ? "" : ", ";
      list += program_.dialectHas("var") ? format("{} : {}", word(name), type) : format("{} {}", type, word(name));
    }
    return list.empty() && !program_.dialectHas("forward") ? "" : format("({})", list);
  }
  /// `(F(1), X)` as Oz has it: ` {F 1} X`.
  std::string arguments(std::size_t from, std::size_t to) const {
    std::string list;
    for (std::size_t at = from + 1; at + 1 < to; ++at) {
      const bool isCall = isCalled(at);
      const std::size_t close = isCall ? bracketed("(", at + 1) : at + 1;
      if (word(at) == ",") continue;
      list += at == from + 1 || word(at - 1) == ","
                  ? " "
                  : program_.source.text({program_.tokens[at - 1].span.end, program_.tokens[at].span.begin});
      list += isCall ? format("{{{}{}}}", word(at), arguments(at + 1, close)) : std::string(word(at));
      at = close - 1;
    }
    return list;
  }
  bool capture(std::string_view name, std::size_t from, std::size_t to) {
    const std::optional<std::string> part = name == "PARAMS" ? parameters(from, to)
                                            : name == "ARGS" ? arguments(from, to)
                                            : name == "TYPE" ? ownType(from)
                                                             : std::string(text(from, to));
    match_.parts[std::string(name)] = part.value_or("");
    if (name == "NAME") match_.parts.emplace("NAMES", *part);
    match_.parts[format("<{}>", name)] = primary(from) >= to ? part.value_or("") : format("({})", part.value_or(""));
    return part.has_value();
  }

  bool matches(std::size_t index, std::size_t at, TokenRange& replaced) {
    if (index == elements_.size()) {
      if (std::ranges::count(elements_, "»") == 0) replaced.end = at;
      return true;
    }
    std::string_view element = elements_[index];
    const auto rest = [&](std::size_t from) { return matches(index + 1, from, replaced); };
    if (element == "«" || element == "»") {
      (element == "«" ? replaced.first : replaced.end) = at;
      return rest(at);
    }
    if (element == "START") return mayStartStatement(at) && rest(at);
    if (element == "END") return mayEndStatement(at) && rest(at);
    if (element == "BOL" || element == "EOL")
      return program_.startsLine(at) && (element == "BOL" || at == end_) && rest(at);
    if (element == "LINES") {
      for (end_ = program_.tokens.size() - 1; at < end_; ++at) {
        if (rest(at)) return true;
      }
      return false;
    }
    if (kindNamed(element) == "ANY") {
      for (std::size_t to = at; to <= end_; to = std::max(bracketed("( [", to), to + 1)) {
        if (rest(to)) return capture(element, at, to);
      }
      return false;
    }
    // `~?` is the foreign sign `?`, and no optional `~`.
    const bool isOptional = element.size() > 1 && element != "~?" && element.ends_with('?');
    const bool isForeign = element.size() > 1 && element.starts_with('~');
    element = element.substr(isForeign ? 1 : 0, element.size() - (isForeign ? 1 : 0) - (isOptional ? 1 : 0));
    const std::size_t to = one(isPlaceholder(element) ? kindNamed(element) : element, at);
    if (isForeign && to > at && (program_.dialectHas(text(at, to)) || program_.declares(text(at, to)))) return false;
    if (isForeign && to > at) match_.foreignWord = program_.tokens[at].span.to(program_.tokens[to - 1].span);
    return (to > at || isOptional) && rest(to) && (!isPlaceholder(element) || capture(element, at, to));
  }

  const TokenisedProgram& program_;
  const std::vector<std::string_view> elements_;
  const std::size_t first_;
  /// No match goes further.
  std::size_t end_;
  Match match_;
};

}  // namespace

std::optional<Match> match(const TokenisedProgram& program, std::string_view pattern, std::size_t first) {
  return Matcher(program, pattern, first).run();
}

}  // namespace c488::advice
