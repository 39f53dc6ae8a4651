%include "shared/assembly_tokens.l"
,                           ;
{WORD}                      return token::NAME;
"."{WORD}                   return token::DIRECTIVE;
[-+][0-9]+                  return token::NUMBER;
[0-9]+{BLANK}*:             { span->end = span->begin + strspn(yytext, "0123456789"); return token::ADDRESS; }
[-+]?[0-9]+{WORD}           { scanner.compilation.diagnostics.syntaxError(*span, "a number has decimal digits only"); }
{CHARACTER}                 scanner.illegalCharacter(*span);
