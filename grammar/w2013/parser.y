/* Winter 2013: begin … end, types first, `loop … pool`, and forward heads. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/sign_operators.y"

%token INTEGER "integer" BOOLEAN "boolean" PROCEDURE "proc" FORWARD "forward" RESULT "result"
%token FI "fi" LOOP "loop" POOL "pool" PRINT "put" LINE_END "skip" READ "get" COLON ":"

%nterm <Loop> loop_start

%%

%include "shared/core_rules.y"
%include "shared/declarations_first.y"
%include "shared/type_first.y"
%include "shared/procedures.y"
%include "shared/forward.y"
%include "shared/bracketed_calls.y"
%include "shared/result.y"
%include "shared/colon_assignment.y"
%include "shared/if_fi.y"
%include "shared/counted_exit.y"

head
  : type routine_name formals               { $$ = actions.endFunctionHead($routine_name, $type, @$); }
  | type routine_name "(" error             { $$ = actions.endDamagedHead($routine_name); }
  ;

action: loop_start block "pool"             { actions.endLoop($loop_start); };
loop_start: "loop"                          { $$ = actions.beginLoop(@$); };
