/* A routine with no parameters is still declared and called with brackets: p() */

formals: "(" ")" | "(" parameters ")";
action: procedure_start ")"                 { actions.endProcedureCall($procedure_start, @$); };
factor
  : function_start ")"                      { $$ = actions.endFunctionCall($function_start, @$); }
  | NAME                                    { $$ = actions.valueOf($NAME); }
  ;
