#include "grammar/scanner.h"

#include "machine/huge_pages.h"
#include "machine/text/encoding.h"

namespace c488 {

Scanner::Scanner(const Compilation& compilation, Names& names)
    : compilation(compilation),
      brackets(compilation.diagnostics, "brackets"),
      names_(names),
      word_(compilation.options.machine.shape().word),
      tracesTokens_(compilation.options.traces.tokens != nullptr || compilation.options.traces.lines != nullptr) {
  reserveLarge(text_, compilation.source.text().size() + 2);
  text_.append(compilation.source.text()).append(2, '\0');
}

Span Scanner::endOfText() const {
  return Span::at(static_cast<SourceOffset>(compilation.source.text().find_last_not_of(" \t\n\f") + 1));
}

Word Scanner::integer(Span span) {
  const std::int64_t value = parseDecimal(compilation.source.text(span)).value_or(0);
  if (value <= maxInteger(word_)) return static_cast<Word>(value);
  Diagnostic& error = compilation.diagnostics.error(
      ErrorCode::Range, span,
      format("{} is above the greatest integer, {}", compilation.source.quote(span), maxInteger(word_)));
  if (isInteger(value, WordSize::Bits32)) error.note("--word=32 has larger integers");
  return 1;
}

void Scanner::illegalCharacter(Span span) {
  latestIllegal = span;
  const std::string_view text = compilation.source.text(span);
  const auto advice = pastedCharacterAdvice(text);
  compilation.diagnostics.syntaxError(
      span, advice ? *advice : format("the character {} cannot be used here", describeCharacter(text)));
}

void Scanner::unsupported(Span span, std::string_view features) {
  compilation.diagnostics.syntaxError(
      span, format("{} are not supported, so {} cannot be used", features, compilation.source.quote(span)));
  if (!compilation.options.feedsQueries && !onSkip) throw CompilationStopped{};
}

void Scanner::unclosed(Span span, std::string_view what) {
  Diagnostic& error = compilation.diagnostics.syntaxError(span, format("this {} is not closed", what));
  for (std::string_view rest = compilation.source.text(span); !rest.empty();
       rest.remove_prefix(firstCharacter(rest).size())) {
    if (startsWithCurlyQuote(rest)) {
      error.message += ": " + pastedCharacterAdvice(rest).value_or("");
      return;
    }
  }
}

void Scanner::reportMisuse(std::string_view action, std::string_view broken) const {
  const Rule where = describeRule != nullptr ? describeRule(rule) : Rule{"?", 0};
  compilation.diagnostics.stop(ErrorCode::Grammar, latest,
                               format("this dialect's grammar misuses `{}`, in the rule for `{}` on its line {}: {}",
                                      action, where.symbol, where.line, broken));
}

void Scanner::refuseDepth() const {
  compilation.diagnostics.stop(ErrorCode::Limit, latest,
                               format("this is nested far past the nesting limit of {}", NestingCounter::limit));
}

void Scanner::traceToken(std::string_view kind, Span span) {
  const Traces& traces = compilation.options.traces;
  const SourceText& source = compilation.source;
  const int line = source.lineOf(span.begin);
  while (traces.lines != nullptr && linesTraced_ < line) {
    ++linesTraced_;
    traces.lines->line(format("line  {:5}  {}", linesTraced_, source.line(linesTraced_)));
  }
  if (traces.tokens != nullptr) traces.tokens->line(format("token {:5}  {}: {}", line, kind, source.text(span)));
}

}  // namespace c488
