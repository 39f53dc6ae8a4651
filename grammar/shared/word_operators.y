/* The spellings of the years that use braces. */

%token OPEN "{" CLOSE "}" COLON ":" QUESTION "?" VAR "var" NOT "not" AND "and" OR "or"
