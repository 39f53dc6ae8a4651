%include "shared/scanner_setup.l"

%%

"integer"   return token::INTEGER;
"boolean"   return token::BOOLEAN;
"function"  return token::FUNCTION;
"procedure" return token::PROCEDURE;
"while"     return token::WHILE;
"do"        return token::DO;
"loop"      return token::LOOP;
"put"       return token::PRINT;
"skip"      return token::LINE_END;
"get"       return token::READ;
"yields"    return token::YIELDS;
"{"         return token::LEFT_BRACE;
"}"         return token::RIGHT_BRACE;

%include "shared/core_keywords.l"
%include "shared/sign_operators.l"
%include "shared/core_tokens.l"
