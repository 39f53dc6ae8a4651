    /* The spellings of the years that use `begin` and `end`. */
"begin"     return token::OPEN;
"end"       return token::CLOSE;
"!"         return token::NOT;
"&"         return token::AND;
"|"         return token::OR;
