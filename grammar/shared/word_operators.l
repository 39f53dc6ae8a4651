    /* The spellings of the years that use braces. */
"{"         return token::OPEN;
"}"         return token::CLOSE;
":"         return token::COLON;
"?"         return token::QUESTION;
"var"       return token::VAR;
"not"       return token::NOT;
"and"       return token::AND;
"or"        return token::OR;
