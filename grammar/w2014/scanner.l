%include "shared/scanner_setup.l"

%%

"integer"   return token::INTEGER;
"boolean"   return token::BOOLEAN;
"func"      return token::FUNCTION;
"proc"      return token::PROCEDURE;
"forward"   return token::FORWARD;
"result"    return token::RESULT;
"fi"        return token::FI;
"while"     return token::WHILE;
"do"        return token::DO;
"end"       return token::END;
"repeat"    return token::REPEAT;
"until"     return token::UNTIL;
"put"       return token::PRINT;
"newline"   return token::LINE_END;
"get"       return token::READ;

%include "shared/core_keywords.l"
%include "shared/word_operators.l"
%include "shared/core_tokens.l"
