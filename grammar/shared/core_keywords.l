    /* The keywords that all five years share. A variant that renames one lists them itself. */
"if"        return token::IF;
"then"      return token::THEN;
"else"      return token::ELSE;
"exit"      return token::EXIT;
"when"      return token::WHEN;
"return"    return token::RETURN;
"true"      return token::TRUE;
"false"     return token::FALSE;
