/* function f(x : integer) : boolean */

head
  : FUNCTION routine_name formals ":" type  { $$ = actions.endFunctionHead($routine_name, $type, @$); }
  | FUNCTION routine_name error             { $$ = actions.endDamagedHead($routine_name); }
  ;
