%include "shared/scanner_setup.l"

%%

"integer"   return token::INTEGER;
"boolean"   return token::BOOLEAN;
"proc"      return token::PROCEDURE;
"forward"   return token::FORWARD;
"result"    return token::RESULT;
"fi"        return token::FI;
"loop"      return token::LOOP;
"pool"      return token::POOL;
"put"       return token::PRINT;
"skip"      return token::LINE_END;
"get"       return token::READ;
":"         return token::COLON;

%include "shared/core_keywords.l"
%include "shared/sign_operators.l"
%include "shared/core_tokens.l"
