/* The tokens that assembly and convention files share. The including file adds its own rules. */

%include "shared/scanner_setup.l"

%{
#include "semantics/assembly_habits.h"
#define WORD_ENDS ": \t\f\v\xC2\xE2"
%}

WORD  [A-Za-z_][A-Za-z0-9_]*

%%

{BLANK}+                    ;
(%|#|"//").*                ;
";".*                       c488::checkSemicolon(scanner.compilation, *span);
"<"[^<>\n]*">"              return token::PLACEHOLDER;
\n                          return token::LINE_END;
{WORD}{BLANK}*:             { span->end = span->begin + strcspn(yytext, WORD_ENDS); return token::LABEL; }
:{WORD}                     { ++span->begin; return token::COLON_FIRST; }
({WORD}|[0-9]+){BLANK}+:{WORD} {
                              // The colon belongs to the word that it touches.
                              yyless(strcspn(yytext, WORD_ENDS));
                              span->end = span->begin + yyleng;
                              return isdigit(yytext[0]) ? token::NUMBER : token::NAME;
                            }
[0-9]+                      return token::NUMBER;
'(\\.|[^'\n]+|')'           |
\"(\\.|[^"\n]+)\"           return token::QUOTED;
