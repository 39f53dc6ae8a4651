/* The spellings of the years that use `begin` and `end`. */

%token OPEN "begin" CLOSE "end" NOT "!" AND "&" OR "|"
