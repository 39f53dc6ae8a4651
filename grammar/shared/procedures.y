/* The head of a procedure, and the name of a function. `formals` says whether the brackets may be left out. */

%nterm <Routine> procedure_name routine_name;

head
  : procedure_name formals                  { $$ = actions.endProcedureHead($procedure_name, @$); }
  | procedure_name error                    { $$ = actions.endDamagedHead($procedure_name); }
  ;
procedure_name: PROCEDURE routine_name      { $$ = $routine_name; };
routine_name: NAME                          { $$ = actions.beginRoutine($NAME); };
