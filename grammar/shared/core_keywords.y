/* The keywords that all five years share. A variant that renames one lists them itself. */

%token IF "if" THEN "then" ELSE "else" EXIT "exit" WHEN "when" RETURN "return" TRUE "true" FALSE "false"
