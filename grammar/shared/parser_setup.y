/* What every parser needs, whatever its language. The including file declares `%parse-param {… & actions}`. */

%require "3.8"
%language "c++"
%expect 0
%define api.namespace {c488::@DIALECT@}
%define api.parser.class {Parser}
%define api.value.type union
%define api.location.type {c488::Span}
%define api.token.raw
%define parse.error custom
%define parse.trace
%locations
%param {Scanner& scanner}

%code requires {
#include "grammar/dialect.h"
#include "grammar/scanner.h"
#include "grammar/syntax_error.h"
#include "semantics/room_advice.h"
#include "semantics/usage.h"
}

%code {
namespace c488::@DIALECT@ {
namespace {

int nextToken(Parser::value_type* value, Span* span, Scanner& scanner, std::size_t depth, int& quietTokens) {
  // After an error Bison keeps quiet for three tokens. Once one from a later line fits, it has found its place.
  const bool discarding = quietTokens == 3;
  if (quietTokens > 0 && !discarding && !scanner.compilation.diagnostics.isOnLineOfSyntaxError(scanner.latest.begin)) quietTokens = 0;
  for (;;) {
    const int kind = scan(value, span, scanner, scanner.flex);
    scanner.latest = *span;
    scanner.checkParserDepth(depth);
    if (scanner.tracesTokens()) scanner.traceToken(Parser::symbol_name(Parser::symbol_kind_type(kind)), *span);
    // A name in what is left of a broken line would be mistaken for the start of a statement.
    if (!discarding || kind != Parser::token::NAME || !scanner.compilation.diagnostics.isOnLineOfSyntaxError(span->begin)) {
      return kind;
    }
  }
}

std::unique_ptr<void, int (*)(void*)> startFlex(Scanner& scanner) {
  if (yylex_init(&scanner.flex) != 0) throw std::bad_alloc();
  yy_scan_buffer(scanner.buffer().data(), scanner.buffer().size(), scanner.flex);
  return {scanner.flex, yylex_destroy};
}

template <typename DialectActions>
void parse(const Compilation& compilation, DialectActions& actions) {
  Scanner scanner(compilation, actions.names());
  const auto flex = startFlex(scanner);
  Parser parser(scanner, actions);
  TraceBuffer buffer(compilation.options.traces.parser);
  std::optional<std::ostream> trace;
  if (compilation.options.traces.parser != nullptr) {
    parser.set_debug_stream(trace.emplace(&buffer));
    parser.set_debug_level(1);
  }
  try {
    parser.parse();
  } catch (const Misuse& misuse) {
    if constexpr (requires { actions.latestAction(); }) scanner.reportMisuse(actions.latestAction(), misuse.rule);
  } catch (const JumpsReused&) {
    if constexpr (requires { actions.latestAction(); })
      scanner.reportMisuse(actions.latestAction(), "a Test, a Branch, a ShortCircuit or a FirstArm goes to exactly one action");
  } catch (const CodeTooLarge& tooLarge) {
    compilation.diagnostics.stop(ErrorCode::Limit, scanner.latest, tooLargeMessage(tooLarge));
  }
}

std::vector<std::string_view> aliasesThat(bool (*isWanted)(std::string_view)) {
  std::vector<std::string_view> words;
  for (int kind = 0; kind < Parser::YYNTOKENS; ++kind) {
    const std::string_view alias = Parser::symbol_name(Parser::symbol_kind_type(kind));
    if (isWanted(alias)) words.push_back(alias);
  }
  return words;
}

[[maybe_unused]] std::vector<std::string_view> keywords() { return aliasesThat(isKeyword); }

}  // namespace

static void scanAlone(const SourceText& source, const LexemeVisitor& visit) {
  const CompileOptions options;
  Diagnostics diagnostics(source, Diagnostics::Patience::Deaf);
  const Compilation compilation{source, options, diagnostics};
  Names names;
  Scanner scanner(compilation, names);
  scanner.onSkip = [&](Span span) { visit({span, {}, span == scanner.latestIllegal}); };
  const auto flex = startFlex(scanner);
  for (int kind = -1; kind != Parser::token::END_OF_FILE;) {
    Parser::value_type value;
    Span span{};
    try {
      kind = scan(&value, &span, scanner, scanner.flex);
      const bool isError = kind == Parser::token::YYerror;
      visit({span, isError ? "" : Parser::symbol_name(Parser::symbol_kind_type(kind)), isError});
    } catch (const CompilationStopped&) {
      // What would end a compilation does not end the text.
    }
  }
}

void Parser::report_syntax_error(const context& where) const {
  std::array<symbol_kind_type, YYNTOKENS> kinds{};
  std::vector<std::string_view> expected(where.expected_tokens(kinds.data(), YYNTOKENS));
  for (std::size_t index = 0; index < expected.size(); ++index) expected[index] = symbol_name(kinds[index]);
  reportSyntaxError(scanner.compilation, where.location(), symbol_name(where.token()), expected);
}

void Parser::error(const Span& span, const std::string& message) {
  scanner.compilation.diagnostics.syntaxError(span, message);
}

}  // namespace c488::@DIALECT@

// This expands inside the parser, where its stack and its state of recovery can be seen.
#define yylex(value, span, scanner) nextToken(value, span, scanner, yystack_.size(), yyerrstatus_)
// And this as each rule is about to be reduced.
#define YYLLOC_DEFAULT(whole, parts, count) \
  (scanner.rule = yyn, whole = (count) > 0 ? (parts)[1].location.to((parts)[count].location) : c488::Span::at((parts)[0].location.end))
}

%initial-action {
  scanner.describeRule = [](int rule) { return Scanner::Rule{symbol_name(symbol_kind_type(yyr1_[rule])), yyrline_[rule]}; };
}

%token END_OF_FILE 0 "end of file"
