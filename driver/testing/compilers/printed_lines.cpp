#include "driver/testing/compilers/printed_lines.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "machine/text/plain_text.h"
#include "machine/text/words.h"
#include "machine/transcript.h"

namespace c488 {
namespace {

constexpr std::string_view deaths =
    "segmentation fault|core dumped|bus error|terminate called|panicked at|traceback most recent call last|"
    "addresssanitizer|stack smashing|double free|out of bounds for length|cannot be cast to class";
constexpr std::string_view asides = "warning|warnings|warn|note|debug|info";
constexpr std::string_view errorWords = "error|errors|err|fatal";
constexpr std::string_view summaries =
    "due to error|due to errors|error during|errors during|internal error|internal parser error|internal compiler "
    "error|"
    "unexpected error|unknown error|exception|analysis failed|compilation failed|parse failed|parsing failed|"
    "check failed|checking failed|failed to compile|failed to parse|with failures";
constexpr std::string_view errorsOfAProgram = "syntax error|syntax errors|semantic error|semantic errors|type error";
constexpr std::string_view complaints =
    "undeclared|not declared|not been declared|not defined|is undefined|undefined variable|undefined identifier|"
    "undefined symbol|undefined name|unknown identifier|unknown variable|does not exist|redeclared|redeclaration|"
    "redefinition|already declared|already been declared|already defined|already exists|duplicate declaration|"
    "mismatch|mismatched|not match|incompatible|illegal|invalid|cannot|can t|can not|must|expected|unexpected|"
    "not allowed|is not a|is not an|is not of|is not boolean|is not integer|not inside|outside of|outside a|"
    "too many|too few|wrong|rejected";

bool isDigit(char character) { return character >= '0' && character <= '9'; }
bool isLetter(char character) { return std::isalpha(static_cast<unsigned char>(character)) != 0; }

std::string withNumbersAs(std::string_view text, char zero) {
  std::string shape;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    shape += end == at ? text[at] : text.substr(at, end - at) == "0" ? zero : '#';
    at = std::max(end, at + 1);
  }
  return shape;
}

/// Its first few words, apart from those of a position, say that it is no error.
bool isAside(const LineWords& words) {
  constexpr int leadingWords = 3;
  int seen = 0;
  for (const std::string& word : words.all()) {
    if (isOneOf(word, asides)) return true;
    const bool isOfPosition = isDigit(word.front()) || isOneOf(word, "test|line|col|column|at|in");
    if (isOneOf(word, errorWords) || (!isOfPosition && ++seen == leadingWords)) break;
  }
  return false;
}

/// `no errors`, `0 semantic errors`, `errors: 0`.
bool deniesErrors(const LineWords& words) {
  const std::vector<std::string>& all = words.all();
  for (std::size_t at = 0; at < all.size(); ++at) {
    const bool isPlural =
        all[at] == "errors" || (all[at] == "error" && at + 1 < all.size() && isOneOf(all[at + 1], "s|count"));
    if (!isPlural && all[at] != "error") continue;
    // An index before the start wraps round, and so is past the end too.
    const auto isNone = [&](std::size_t index) {
      return index < all.size() &&
             (isOneOf(all[index], "no|without") || (isPlural && isOneOf(all[index], "0|zero|none")));
    };
    const bool isCounted = at > 0 && isDigit(all[at - 1].front()) && all[at - 1] != "0";
    return !isCounted && (isNone(at - 1) || isNone(at - 2) || (isPlural && (isNone(at + 1) || isNone(at + 2))));
  }
  return false;
}

bool tellsOfDeath(std::string_view line, const LineWords& words) {
  // All that is left of a NullPointerException, if only its message is printed.
  const bool isNullPointer = line == "null" || (words.hasAny("because") && line.ends_with(" is null"));
  return isNullPointer || line.starts_with("panic:") || words.hasAny(deaths) ||
         (words.hasAny("assertion") && words.hasAny("failed"));
}

bool isJavaFrame(std::string_view line) {
  return line.starts_with("at ") && line.ends_with(')') && line.find('(') < line.find(' ', 3);
}

/// A name is taken out only where it is a whole word.
std::string withoutEchoes(std::string line, const std::vector<std::string>& echoes) {
  for (const std::string& echo : echoes) {
    const bool isName = std::all_of(echo.begin(), echo.end(), isLetter);
    for (std::size_t at = 0; (at = line.find(echo, at)) != std::string::npos; ++at) {
      const bool isInsideWord = (at > 0 && isLetter(line[at - 1])) || isLetter(line[at + echo.size()]);
      if (!isName || !isInsideWord) line.replace(at, echo.size(), " ");
    }
  }
  return line;
}

/// `TypeError: x is boolean` is an exception only beside a stack trace, and a bare `null` a death only after a summary.
void reconsiderByNeighbours(std::vector<PrintedLine>& lines) {
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const LineKind above = at > 0 ? lines[at - 1].kind : LineKind::Chatter;
    const bool hasTrace = above == LineKind::Frame || (at + 1 < lines.size() && lines[at + 1].kind == LineKind::Frame);
    const ThrownException thrown =
        lines[at].kind == LineKind::Thrown ? ThrownException::in(lines[at].text) : ThrownException{};
    const bool isBare = thrown.name == thrown.simpleName() && thrown.name.ends_with("Error") && !thrown.message.empty();
    if (isBare && !hasTrace) lines[at].kind = LineKind::Report;
    if (lines[at].text == "null" && above != LineKind::Summary) lines[at].kind = LineKind::Chatter;
  }
}

/// What the lines before it make of a line that is indented under them.
LineKind continued(LineKind above, LineKind own) {
  const bool isInTrace = above == LineKind::Thrown || above == LineKind::Frame || above == LineKind::Death;
  if (isInTrace && own != LineKind::Report && own != LineKind::Thrown) return LineKind::Frame;
  return above == LineKind::Warning && own != LineKind::Report && own != LineKind::Thrown ? LineKind::Warning : own;
}

}  // namespace

bool isOneOf(std::string_view word, std::string_view words) { return std::ranges::count(split(words, "|"), word) > 0; }

bool hasPosition(std::string_view line) {
  const LineWords words(line);
  const auto isLineNumber = [](const std::string& word, const std::string& next) {
    return isOneOf(word, "line|ln|row") && isDigit(next.front());
  };
  const std::string shape = withNumbersAs(line, '#');
  const auto has = [&](std::string_view part) { return shape.find(part) != std::string::npos; };
  return std::ranges::adjacent_find(words.all(), isLineNumber) != words.all().end() || has(".#:#") || has("(#:#)") ||
         has("[#:#]") || has(" at #:#") || (shape.starts_with("#:#") && !shape.starts_with("#:#:#"));
}

LineWords::LineWords(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (!isLetter(line[at]) && !isDigit(line[at])) continue;
    // `line3` is two words, but `error_count` is one: it may be a name in the program.
    const bool goesOn =
        at > 0 && (isDigit(line[at]) ? isDigit(line[at - 1]) : isLetter(line[at - 1]) || line[at - 1] == '_');
    if (!goesOn || words_.empty()) words_.emplace_back();
    words_.back() += static_cast<char>(std::tolower(static_cast<unsigned char>(line[at])));
  }
  for (const std::string& word : words_) spaced_ += word + " ";
}

bool LineWords::hasAny(std::string_view phrases) const {
  return std::ranges::any_of(split(phrases, "|"), [&](std::string_view phrase) {
    return spaced_.find(" " + std::string(phrase) + " ") != std::string::npos;
  });
}

ThrownException ThrownException::in(std::string_view line) {
  for (std::string_view word : split(line, " ")) {
    word = word.substr(0, word.find(':'));
    const std::string_view rest = line.substr(word.data() + word.size() - line.data());
    const bool isName =
        std::all_of(word.begin(), word.end(), [](char each) { return isInWord(each) || each == '.' || each == '$'; });
    const bool hasPackage = word.find('.') != std::string_view::npos && isLetter(word.front());
    const bool leadsLine = word.data() == line.data() && word != "Error" &&
                           (rest.starts_with(':') || (rest.empty() && word != "Exception"));
    if (isName && (hasPackage || leadsLine) && (word.ends_with("Exception") || word.ends_with("Error")))
      return {word, trimmed(rest.substr(rest.starts_with(':') ? 1 : 0))};
  }
  return {};
}

bool isGeneralException(std::string_view name) {
  return isOneOf(name, "java.lang.RuntimeException|java.lang.Exception|java.lang.Error|Exception|RuntimeError");
}

LineKind kindOfLine(std::string_view line) {
  // A cell of a dump, or a listing's comment.
  if (line.starts_with("memory[") || line.starts_with("% ") || line.starts_with("; ")) return LineKind::Chatter;
  if (isJavaFrame(line)) return LineKind::Frame;
  const LineWords words(line);
  const ThrownException thrown = ThrownException::in(line);
  if (words.hasAny("execution error|machine execution") || thrown.simpleName() == "ExecutionException" ||
      line.find("fault[") != std::string_view::npos)
    return LineKind::Fault;
  if (!thrown.name.empty()) return LineKind::Thrown;
  if (tellsOfDeath(line, words)) return LineKind::Death;
  if (isAside(words)) return LineKind::Warning;
  const bool isPlaced = hasPosition(line);
  if (!isPlaced && deniesErrors(words)) return LineKind::Chatter;
  if (!isPlaced && words.hasAny(summaries) && !words.hasAny(errorsOfAProgram)) return LineKind::Summary;
  const bool complains = words.hasAny(complaints);
  if (words.hasAny(errorWords) || (isPlaced && complains)) return LineKind::Report;
  if (isPlaced) return LineKind::Position;
  return complains ? LineKind::Complaint : LineKind::Chatter;
}

bool PrintedLine::isSentence() const {
  return !isEcho && std::ranges::count_if(LineWords(text).all(),
                                          [](const std::string& word) { return isLetter(word.front()); }) >= 3;
}

std::string shapeOf(std::string_view line) {
  const bool countsErrors = upperCase(line).find("ERROR") != std::string::npos;
  return withNumbersAs(line, countsErrors ? '0' : '#');
}

std::string PrintedLine::opening() const {
  const std::string all = shape();
  const std::size_t error = upperCase(all).find("ERROR");
  const auto word = error == std::string::npos ? std::find_if(all.begin(), all.end(), isLetter)
                                               : all.begin() + static_cast<std::ptrdiff_t>(error);
  const auto end = std::find_if_not(word, all.end(), isLetter);
  return {all.begin(), end == all.end() ? end : end + 1};
}

std::vector<PrintedLine> printedLines(std::string_view printed, std::vector<std::string> echoes) {
  constexpr std::size_t longestLine = 1000;
  constexpr std::size_t mostBytesAtEachEnd = 400'000;
  const std::set<std::string> wholeEchoes(echoes.begin(), echoes.end());
  // Only those that could mislead are taken out. The text "r" would spoil `Error`. "line" misleads once a number
  // follows.
  std::erase_if(echoes, [](const std::string& echo) {
    return kindOfLine(echo + " 1") == LineKind::Chatter && kindOfLine(echo) == LineKind::Chatter;
  });
  std::ranges::stable_sort(
      echoes, [](const std::string& left, const std::string& right) { return left.size() > right.size(); });

  std::string text = withoutRun(PlainText(printed).text());
  if (text.size() > 2 * mostBytesAtEachEnd)
    text.replace(mostBytesAtEachEnd, text.size() - 2 * mostBytesAtEachEnd, "\n");
  std::vector<PrintedLine> lines;
  for (const std::string_view whole : split(text, "\n")) {
    const std::string line(trimmed(whole).substr(0, longestLine));
    if (line.empty()) continue;
    // A flood says the same thing again and again.
    if (!lines.empty() && lines.back().text == line) continue;
    const std::string own = withoutEchoes(line, echoes);
    LineKind kind = isJavaFrame(line) ? LineKind::Frame : kindOfLine(trimmed(own));
    if (!lines.empty() && whole.front() <= ' ') kind = continued(lines.back().kind, kind);
    const bool isEcho = wholeEchoes.contains(line) || (own != line && std::none_of(own.begin(), own.end(), isLetter));
    lines.push_back({line, kind, isEcho, std::string(whole.data(), trimmed(whole).data())});
  }
  reconsiderByNeighbours(lines);
  return lines;
}

}  // namespace c488
