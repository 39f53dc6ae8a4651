%include "shared/scanner_setup.l"

%{
// Brackets and blocks count together toward the nesting limit. The state is pushed first, since `enter` may throw, and a
// scanner that runs alone then goes on.
#define OPENS_AS(kind, state) return (yy_push_state(state, yyscanner), scanner.brackets.enter(*span), token::kind)
#define OPENS(kind) OPENS_AS(kind, INITIAL)
#define CLOSES(kind) return (scanner.brackets.depth() > 0 ? yy_pop_state(yyscanner) : void(), scanner.brackets.leave(), token::kind)
#undef C488_IN_COMMENT
#define C488_IN_COMMENT (YY_START == COMMENT)
// A word is a record's label only when the bracket touches it.
#define IS_LABEL scanner.compilation.source.text().substr(span->end).starts_with('(')
%}

LETTER    [A-Za-z0-9_]|\xC3[\x80-\xBF]
NAME      ([A-Z]|\xC3[\x80-\x9E]){LETTER}*|`([^`\\\n]|\\.)*`
ATOM      ([a-z]|\xC3[\x9F-\xBF]){LETTER}*|'([^'\\]|\\(.|\n))*'
INTEGER   ~?([0-9]+|0[xX][0-9A-Fa-f]+|0[bB][01]+)

/* Some words are keywords only directly inside a class or a functor, and atoms elsewhere. */
%option stack noyy_top_state
%s IN_CLASS IN_FUNCTOR
%x COMMENT

%%

%{
  c488::Span commentStart{};
  int commentDepth = 0;
  int outsideComment = INITIAL;
%}

({BLANK}|\n|\?)+        ;
%.*                     ;
"/*"                    { commentStart = *span; commentDepth = 1; outsideComment = YY_START; BEGIN(COMMENT); }
<COMMENT>"/*"           ++commentDepth;
<COMMENT>"*/"           if (--commentDepth == 0) BEGIN(outsideComment);
<COMMENT>[^*/]+|[*/]    ;
<COMMENT><<EOF>>        { scanner.unclosed(commentStart, "comment"); BEGIN(INITIAL); yyterminate(); }

"declare"               { BEGIN(INITIAL); return token::DECLARE; }
"local"                 OPENS(LOCAL);
"proc"                  OPENS(PROC);
"fun"                   OPENS(FUN);
"if"                    OPENS(IF);
"case"                  OPENS(CASE);
"for"                   OPENS(FOR);
"thread"                OPENS(THREAD);
"raise"                 OPENS(RAISE);
"try"                   OPENS(TRY);
"lock"                  OPENS(LOCK);
"class"                 OPENS_AS(CLASS, IN_CLASS);
"functor"               OPENS_AS(FUNCTOR, IN_FUNCTOR);
"meth"                  OPENS(METH);
"end"                   CLOSES(END);
"in"                    return token::IN;
"then"                  return token::THEN;
"else"                  return token::ELSE;
"elseif"                return token::ELSEIF;
"elsecase"              return token::ELSECASE;
"of"                    return token::OF;
"do"                    return token::DO;
"catch"                 return token::CATCH;
"finally"               return token::FINALLY;
"skip"                  return token::SKIP;
"andthen"               return token::ANDTHEN;
"orelse"                return token::ORELSE;
"div"                   return token::DIV;
"mod"                   return token::MOD;
"elseof"                return token::BOX;
"self"                  return token::SELF;
"fail"                  return token::FAIL;
"import"                return token::IMPORT;
"export"                return token::EXPORT;
"define"                return token::DEFINE;
<IN_FUNCTOR>"require"   return token::IMPORT;
<IN_FUNCTOR>"prepare"   return token::DEFINE;
<IN_FUNCTOR>"at"        return token::AT_URL;
<IN_CLASS>"from"        return token::FROM;
<IN_CLASS>"attr"        return token::ATTR;
<IN_CLASS>"feat"        return token::FEAT;
<IN_CLASS>"prop"        return token::PROP;

    /* The file's text has been put in after this already: see grammar/inserts.cpp. */
"\\insert"({BLANK}*('[^'\n]*'|\"[^"\n]*\")|{BLANK}+[^ \t\n%'"]+)?   ;

"choice"|"dis"|"cond"|"or"|"not"             { scanner.unsupported(*span, "constraints"); return token::YYerror; }
"::"|":::"|"=:"|"\\=:"|"<:"|"=<:"|">:"|">=:" { scanner.unsupported(*span, "constraints"); return token::YYerror; }
"\\"[a-z]+                                   { scanner.unsupported(*span, "compiler directives other than `\\insert`"); return token::YYerror; }

"true"                  return IS_LABEL ? token::TRUE_LABEL : token::TRUE;
"false"                 return IS_LABEL ? token::FALSE_LABEL : token::FALSE;
"unit"                  return IS_LABEL ? token::UNIT_LABEL : token::UNIT;
{ATOM}                  return IS_LABEL ? token::ATOM_LABEL : token::ATOM;
{NAME}                  { (IS_LABEL ? value->NAME_LABEL : value->NAME) = scanner.name(*span); return IS_LABEL ? token::NAME_LABEL : token::NAME; }

    /* Neither `1..5` nor `X.1.2` holds a float. */
{INTEGER}".."           { yyless(yyleng - 2); span->end -= 2; return token::INTEGER; }
{INTEGER}               return token::INTEGER;
"."{BLANK}*[0-9]+       { span->begin += strcspn(yytext, "0123456789"); return token::DOT_INTEGER; }
~?[0-9]+"."[0-9]*([eE]~?[0-9]+)?            return token::FLOAT;
\"([^"\\]|\\(.|\n))*\"                      return token::STRING;
&({CHARACTER}|\\[0-7]{3}|\\[xX][0-9A-Fa-f]{2}|\\.) return token::CHARACTER;
\"[^"\n]*               { scanner.unclosed(*span, "string"); return token::YYerror; }
'[^'\n]*                { scanner.unclosed(*span, "atom"); return token::YYerror; }

"("                     OPENS(LEFT_PAREN);
"["                     OPENS(LEFT_BRACKET);
"{"                     OPENS(LEFT_BRACE);
")"                     CLOSES(RIGHT_PAREN);
"]"                     CLOSES(RIGHT_BRACKET);
"}"                     CLOSES(RIGHT_BRACE);
"[]"                    return token::BOX;
"="                     return token::EQUALS;
":="                    return token::ASSIGN;
"=="                    return token::SAME;
"\\="                   return token::DIFFERENT;
"<"                     return token::LESS;
"=<"                    return token::AT_MOST;
">"                     return token::GREATER;
">="                    return token::AT_LEAST;
"|"                     return token::BAR;
"#"                     return token::HASH;
"+"                     return token::PLUS;
"-"                     return token::MINUS;
"*"                     return token::TIMES;
"/"                     return token::DIVIDE;
"~"                     return token::TILDE;
"."                     return token::DOT;
".."                    return token::RANGE;
"..."                   return token::ELLIPSIS;
"<-"                    return token::ASSIGN;
"<="                    return token::DEFAULT;
","                     return token::COMMA;
"!!"                    return token::READ_ONLY;
"@"                     return token::AT;
":"                     return token::COLON;
";"                     return token::SEMICOLON;
"!"                     return token::BANG;
"$"                     return token::DOLLAR;
"_"                     return token::UNDERSCORE;
{CHARACTER}             scanner.illegalCharacter(*span);
