%include "shared/assembly_tokens.l"
"["[^\[\]\n]*"]"            return token::SECTION;
(?i:for)                    return token::FOR;
(?i:to)                     return token::TO;
(?i:down{BLANK}*to)         return token::DOWN_TO;
(?i:end)                    return token::END;
{WORD}                      return c488::leadsInstruction(scanner.compilation.source, *span) ? token::BARE_LABEL : token::NAME;
"+"                         return token::PLUS;
"-"                         return token::MINUS;
"*"                         return token::TIMES;
"="                         return token::EQUALS;
"("                         return token::LEFT_PAREN;
")"                         return token::RIGHT_PAREN;
","                         return token::COMMA;
"/"                         scanner.compilation.diagnostics.syntaxError(*span, "an operand has `+`, `-`, `*` and brackets, but no `/`");
[0-9]+{WORD}                scanner.compilation.diagnostics.syntaxError(*span, "a number has decimal digits only; a product needs its `*`, as in `2*n`");
{CHARACTER}                 scanner.illegalCharacter(*span);
