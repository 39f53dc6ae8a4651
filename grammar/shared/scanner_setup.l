/* What every scanner needs, whatever its language. */

%option reentrant prefix="@DIALECT@_" 8bit full never-interactive
%option noyywrap nounput noinput nodefault warn

%{
using token = c488::@DIALECT@::Parser::token;
#define YY_DECL \
  static int scan([[maybe_unused]] c488::@DIALECT@::Parser::value_type* value, c488::Span* span, c488::Scanner& scanner, yyscan_t yyscanner)
#define YY_USER_ACTION *span = scanner.spanOf(yytext, yyleng);
// A scanner whose tokens come in more than one start condition defines this again.
#define C488_IN_COMMENT (YY_START != INITIAL)
// Only an action that returns no token gets as far as this.
#define YY_BREAK if (scanner.onSkip && !C488_IN_COMMENT) scanner.onSkip(*span); break;
#define YY_FATAL_ERROR(message) throw std::runtime_error(message)
#define yyterminate() return (*span = scanner.endOfText(), token::END_OF_FILE)
%}

/* A blank may also be a no-break space, as web pages and PDFs supply. */
BLANK      [ \t\f\v]|\xC2\xA0|\xE2\x80[\x87\xAF]
CHARACTER  [\x00-\x7F]|[\x80-\xFF][\x80-\xBF]*
