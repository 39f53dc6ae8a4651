%include "shared/scanner_setup.l"

WORD  [A-Za-z_][A-Za-z0-9_]*

%%

({BLANK}|,)+                ;
(%|;|#|"//").*              ;
\n                          return token::LINE_END;
{WORD}                      return token::NAME;
{WORD}{BLANK}*:             { span->end = span->begin + strcspn(yytext, ": \t\f\v\xC2\xE2"); return token::LABEL; }
:{WORD}                     { ++span->begin; return token::LABEL; }
"."{WORD}                   return token::DIRECTIVE;
[-+]?[0-9]+                 return token::NUMBER;
[0-9]+{BLANK}*:             { span->end = span->begin + strspn(yytext, "0123456789"); return token::ADDRESS; }
[-+]?[0-9]+{WORD}           { scanner.compilation.diagnostics.syntaxError(*span, "a number has decimal digits only"); }
'(\\.|[^'\n]+|')'           |
\"(\\.|[^"\n]+)\"           return token::QUOTED;
{CHARACTER}                 scanner.illegalCharacter(*span);
