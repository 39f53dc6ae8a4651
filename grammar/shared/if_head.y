/* The parts of `if`. Another file defines `arm`, and closes the statement. */

%nterm <Branch> if_head else_head;

if_head
  : IF test THEN                            { $$ = actions.beginIf($test, @IF); }
  | IF error                                { $$ = actions.beginIf(Actions::damagedTest(), @IF); }
  ;
else_head: if_head arm ELSE                 { $$ = actions.beginElse($if_head, @ELSE); };
