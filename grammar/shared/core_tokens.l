    /* The tokens of every 488 dialect. They come last, so that a dialect's own rules win a tie. */
({BLANK}|\n)+           ;
%.*                     ;
[A-Za-z][A-Za-z0-9_]*   { value->NAME = scanner.name(*span); return token::NAME; }
[0-9]+                  { value->NUMBER = scanner.integer(*span); return token::NUMBER; }
\"[^"\n]*\"             return token::TEXT;
\"[^"\n]*               { scanner.unclosed(*span, "text"); return token::YYerror; }
"("                     { scanner.brackets.enter(*span); return token::LEFT_PAREN; }
")"                     { scanner.brackets.leave(); return token::RIGHT_PAREN; }
"["                     { scanner.brackets.enter(*span); return token::LEFT_BRACKET; }
"]"                     { scanner.brackets.leave(); return token::RIGHT_BRACKET; }
","                     return token::COMMA;
"."                     return token::DOT;
"+"                     return token::PLUS;
"-"                     return token::MINUS;
"*"                     return token::TIMES;
"/"                     return token::DIVIDE;
"="                     return token::EQUALS;
"<"                     return token::LESS;
">"                     return token::GREATER;
{CHARACTER}             scanner.illegalCharacter(*span);
