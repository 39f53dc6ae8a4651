%include "shared/scanner_setup.l"

%%

"misuse"    return token::MISUSE;
"int"       return token::INTEGER;
"bool"      return token::BOOLEAN;
"proc"      return token::PROCEDURE;
"write"     return token::PRINT;
"while"     return token::WHILE;
"do"        return token::DO;

%include "shared/core_keywords.l"
%include "shared/word_operators.l"
%include "shared/core_tokens.l"
