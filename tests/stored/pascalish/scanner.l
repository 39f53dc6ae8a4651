%include "shared/scanner_setup.l"

%%

"int"       return token::INTEGER;
"bool"      return token::BOOLEAN;
"def"       return token::FUNCTION;
"proc"      return token::PROCEDURE;
"with"      return token::WITH;
"while"     return token::WHILE;
"do"        return token::DO;
"print"     return token::PRINT;
"eol"       return token::LINE_END;
"input"     return token::READ;
"for"       return token::FOR;
"to"        return token::TO;
"mod"       return token::MOD;
"let"       return token::LET;

%include "shared/core_keywords.l"
%include "shared/word_operators.l"
%include "shared/core_tokens.l"
