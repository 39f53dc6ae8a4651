%include "shared/scanner_setup.l"

%{
#include "semantics/assembly_habits.h"
#define WORD_ENDS ": \t\f\v\xC2\xE2"
%}

WORD  [A-Za-z_][A-Za-z0-9_]*

%%

({BLANK}|,)+                ;
(%|#|"//").*                ;
";".*                       c488::checkSemicolon(scanner.compilation, *span);
"<"[^<>\n]*">"              return token::PLACEHOLDER;
\n                          return token::LINE_END;
{WORD}                      return token::NAME;
{WORD}{BLANK}*:             { span->end = span->begin + strcspn(yytext, WORD_ENDS); return token::LABEL; }
:{WORD}                     { ++span->begin; return token::COLON_FIRST; }
({WORD}|[0-9]+){BLANK}+:{WORD} {
                              // The colon belongs to the word that it touches.
                              yyless(strcspn(yytext, WORD_ENDS));
                              span->end = span->begin + yyleng;
                              return isdigit(yytext[0]) ? token::NUMBER : token::NAME;
                            }
"."{WORD}                   return token::DIRECTIVE;
[-+]?[0-9]+                 return token::NUMBER;
[0-9]+{BLANK}*:             { span->end = span->begin + strspn(yytext, "0123456789"); return token::ADDRESS; }
[-+]?[0-9]+{WORD}           { scanner.compilation.diagnostics.syntaxError(*span, "a number has decimal digits only"); }
'(\\.|[^'\n]+|')'           |
\"(\\.|[^"\n]+)\"           return token::QUOTED;
{CHARACTER}                 scanner.illegalCharacter(*span);
