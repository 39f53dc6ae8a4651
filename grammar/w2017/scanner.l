%include "shared/scanner_setup.l"

%%

"Integer"   return token::INTEGER;
"Boolean"   return token::BOOLEAN;
"function"  return token::FUNCTION;
"procedure" return token::PROCEDURE;
"with"      return token::WITH;
"while"     return token::WHILE;
"do"        return token::DO;
"repeat"    return token::REPEAT;
"until"     return token::UNTIL;
"write"     return token::PRINT;
"newline"   return token::LINE_END;
"read"      return token::READ;

%include "shared/core_keywords.l"
%include "shared/word_operators.l"
%include "shared/core_tokens.l"
