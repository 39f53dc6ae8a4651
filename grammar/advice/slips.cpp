#include "grammar/advice/slips.h"

#include "grammar/advice/pattern.h"
#include "machine/text/format.h"
#include "machine/text/words.h"

namespace c488::advice {
namespace {

using Kind = Token::Kind;

/// An operator has the same space on both sides. A comment is often set further off.
bool isSpacedLikeOperator(std::string_view text, SourceOffset at) {
  const auto isBlank = [&](std::size_t index) {
    return index >= text.size() || text[index] == ' ' || text[index] == '\t';
  };
  return isBlank(at - 1) ? isBlank(at + 1) && !isBlank(at - 2) && !isBlank(at + 2) : !isBlank(at + 1);
}

class SlipFinder {
 public:
  SlipFinder(const Dialect& dialect, const SourceText& source, const CompileOptions& options, std::ptrdiff_t errors)
      : program_(dialect, std::string(source.text())),
        tokens_(program_.tokens),
        trials_(dialect, options),
        errors_(errors) {}

  std::vector<Diagnostic> run() {
    constexpr int mostSlips = Diagnostics::maxErrors;
    // A cure that fails gives no warning, but takes as long, and a valid program is waiting.
    constexpr int mostCuresTried = 2 * mostSlips;
    for (std::size_t index = 2;
         index + 2 < tokens_.size() && std::ssize(warnings_) < mostSlips && curesTried_ < mostCuresTried; ++index) {
      const Token& token = tokens_[index];
      if (token.text == "%") {
        remainder(index);
        while (!program_.startsLine(index + 1)) ++index;
      } else if (program_.isOz()) {
        if (token.text == "!") negation(index);
        if (token.text == "-") minus(index);
        if (token.text == "(" && program_.declares(tokens_[index - 1].text)) callInBrackets(index - 1);
      } else if (token.kind == Kind::Text) {
        escapes(index);
      }
    }
    return std::move(warnings_);
  }

 private:
  void warn(ErrorCode code, Span span, std::string message) {
    warnings_.push_back({Severity::Warning, nameOf(code), span, std::move(message)});
  }

  /// Gives the advice of the habit that holds this token, if the program is as sound with its cure as without.
  void warnIfCurable(ErrorCode code, std::size_t index) {
    const Span span = tokens_[index].span;
    ++curesTried_;
    for (const Repair& repair : habitRepairs(program_, {program_.linesAround(index, 0).first, index + 1})) {
      if (repair.place.begin > span.begin || repair.place.end < span.end) continue;
      const auto errors = trials_.run(program_, repair.edits);
      if (errors && std::ssize(*errors) <= errors_ && std::ranges::none_of(*errors, isSyntax))
        warn(code, span, repair.advice);
      return;
    }
  }

  // `write x % 42` may only note what is printed, so each sign of a comment is reason to keep quiet.
  void remainder(std::size_t index) {
    const Token& left = tokens_[index - 1];
    const Token& right = tokens_[index + 1];
    const auto dividend = parseDecimal(left.text);
    const auto divisor = parseDecimal(right.text);
    const bool isPlainWord =
        right.kind == Kind::Name && !(program_.isOz() ? isCapitalised(right.text) : program_.declares(right.text));
    const bool endsArithmetic = dividend && isAmong(tokens_[index - 2].text, "+ - * / div mod");
    // `w := 80 % width` names its number.
    const bool isPointless = (divisor && *divisor < 2) || (dividend && (!divisor || *dividend <= *divisor));
    if (left.text == "}" || left.text == right.text || isPlainWord || endsArithmetic || isPointless) return;
    if (right.text == "=" || isSpacedLikeOperator(program_.source.text(), tokens_[index].span.begin))
      warnIfCurable(ErrorCode::Comment, index);
  }

  void escapes(std::size_t index) {
    const std::string_view text = tokens_[index].text;
    const std::vector<std::string_view> lines = split(text.substr(1, text.size() - 2), "\\n");
    const auto newline = filledCode(program_, "NEWLINE");
    const bool goesOn = tokens_[index + 1].text == ",";
    const bool endsLine = goesOn && tokens_[index + 2].text == newline;
    const auto known = std::ssize(lines) - 1 + std::ssize(split(text, "\\t")) - 1;
    const bool isPathOrPicture = text.find(":\\") == 2 || std::ranges::count(text, '\\') > known;
    const bool isSpokenOf = endsLine && text.find(" \\n ") != std::string_view::npos;
    if (text.find("%d") != std::string_view::npos && goesOn && !endsLine) {
      warn(ErrorCode::Slip, tokens_[index].span,
           "a text has no format, so `%d` is printed as it stands; a value goes between texts, parted by commas");
    } else if (lines.size() > 1 && !isPathOrPicture && !isSpokenOf && newline) {
      std::string cure;
      for (const std::string_view& line : lines) {
        if (&line != lines.data()) cure += ", " + *newline;
        if (!line.empty()) cure += format(", \"{}\"", line);
      }
      warn(ErrorCode::Slip, tokens_[index].span,
           format("a text has no escapes, so `\\n` is printed as it stands; write {}{}", quotedCode(cure.substr(2)),
                  known >= std::ssize(lines) ? ", with blanks for `\\t`" : ""));
    }
  }

  // `!X` is X, kept from being declared. In a pattern or a head `{Not X}` does not parse, and before `=` it is needed.
  void negation(std::size_t index) {
    const bool isTested = isAmong(tokens_[index - 1].text, "if elseif andthen orelse");
    const bool isDeclaration = tokens_[index - 1].text == ":" || (!isTested && match(program_, "! ANY ASSIGN", index));
    // `!C + 1` is more likely ML's way to read a cell.
    const bool endsValue = match(program_, "! NAME AFTERVALUE", index) || match(program_, "! NAME EOL", index);
    if (!isDeclaration && endsValue) warnIfCurable(ErrorCode::Slip, index);
  }

  // `[3 -1]` has one element, and `{Abs -1}` subtracts from Abs. `{F N -1}` may well be meant.
  void minus(std::size_t index) {
    const Token& left = tokens_[index - 1];
    const Token& right = tokens_[index + 1];
    const Span sign = tokens_[index].span;
    if (left.span.end == sign.begin || right.span.begin > sign.end) return;
    const std::size_t opener = innermostOpener(index);
    const std::string_view bracket = tokens_[opener].text;
    const bool isRecord = bracket == "(" && opener > 0 && tokens_[opener - 1].kind == Kind::Name &&
                          tokens_[opener - 1].span.end == tokens_[opener].span.begin;
    const bool areNumbers = left.kind == Kind::Number && right.kind == Kind::Number &&
                            !isAmong(tokens_[index - 2].text, "+ - * / div mod") &&
                            program_.source.text()[left.span.begin - 1] != '.';
    const bool isSlip =
        bracket == "[" || (bracket == "{" && opener + 2 == index) || ((bracket == "{" || isRecord) && areNumbers);
    if (isSlip)
      warn(ErrorCode::Slip, sign,
           format("this subtracts from {}; a minus sign is written `~`, as in `~{}`", program_.source.quote(left.span),
                  right.kind == Kind::Sign ? "X" : excerpt(right.text)));
  }

  /// The bracket that this token stands in, or a keyword that comes between them.
  std::size_t innermostOpener(std::size_t index) const {
    // Or each `-` of a huge list would search back to its start.
    constexpr std::size_t farthest = 200;
    const std::size_t limit = index - std::min(index, farthest);
    for (int depth = 0; index-- > limit;) {
      depth += isAmong(tokens_[index].text, ") ] }") ? 1 : isAmong(tokens_[index].text, "( [ {") ? -1 : 0;
      if (depth < 0 || (depth == 0 && tokens_[index].kind == Kind::Keyword)) return index;
    }
    return tokens_.size() - 1;
  }

  // `Square(3)` is a record, and no procedure can be its label.
  void callInBrackets(std::size_t name) {
    if (tokens_[name].span.end == tokens_[name + 1].span.begin) warnIfCurable(ErrorCode::Slip, name);
  }

  const TokenisedProgram program_;
  const std::vector<Token>& tokens_;
  Trials trials_;
  const std::ptrdiff_t errors_;
  std::vector<Diagnostic> warnings_;
  int curesTried_ = 0;
};

/// Whether there is a `!`, a `-` that touches only what follows it, or a bracket that touches a word.
bool hasSignOfOzSlip(std::string_view text) {
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    const bool isLopsidedMinus = text[at] == '-' && text[at - 1] <= ' ' && text[at + 1] > ' ';
    if (text[at] == '!' || isLopsidedMinus || (text[at] == '(' && isInWord(text[at - 1]))) return true;
  }
  return false;
}

/// Spares most programs a second scan.
bool mayHaveSlips(Language language, std::string_view text) {
  if (!possibleRemainders(text).empty()) return true;
  if (language == Language::Oz) return hasSignOfOzSlip(text);
  return text.find("\\n") != std::string_view::npos || text.find("%d") != std::string_view::npos;
}

}  // namespace

void warnOfSlips(const Dialect& dialect, const SourceText& source, const CompileOptions& options,
                 std::vector<Diagnostic>& diagnostics) {
  const auto isUnread = [](const Diagnostic& each) {
    return has(each, {ErrorCode::Syntax, ErrorCode::Limit, ErrorCode::Grammar});
  };
  if (std::ranges::any_of(diagnostics, isUnread) || !getsAdvice(dialect, source)) return;
  if (!mayHaveSlips(languageOf(dialect), source.text())) return;
  for (Diagnostic& warning : SlipFinder(dialect, source, options, std::ranges::count_if(diagnostics, isError)).run()) {
    const auto later = std::ranges::find_if(
        diagnostics, [&](const Diagnostic& each) { return spanOf(each).begin > spanOf(warning).begin; });
    diagnostics.insert(later, std::move(warning));
  }
}

}  // namespace c488::advice
