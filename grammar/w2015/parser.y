/* Winter 2015: begin … end, declarations among the statements, `<=` for assignment, and `{ … yields … }`. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/sign_operators.y"

%token INTEGER "integer" BOOLEAN "boolean" FUNCTION "function" PROCEDURE "procedure"
%token WHILE "while" DO "do" LOOP "loop" PRINT "put" LINE_END "skip" READ "get"
%token YIELDS "yields" LEFT_BRACE "{" RIGHT_BRACE "}"

%nterm <Loop> loop_start
%nterm <Routine> yields_start yields_value

%code { constexpr auto declarationsStand = c488::Declarations::Anywhere; }

%%

%include "shared/core_rules.y"
%include "shared/type_first.y"
%include "shared/two_dimensions.y"
%include "shared/procedures.y"
%include "shared/bare_calls.y"
%include "shared/while_head.y"

contents: %empty | block;
statement: marked_action | declaration;

head
  : type "function" routine_name formals    { $$ = actions.endFunctionHead($routine_name, $type, @$); }
  | type "function" routine_name error      { $$ = actions.endDamagedHead($routine_name); }
  ;

arm: block;
action
  : variable "<" "=" expression             { actions.assign($variable, $expression); }
  | if_head arm "end"                       { actions.endIf($if_head); }
  | else_head arm "end"                     { actions.endIf($else_head); }
  | while_head block "end"                  { actions.endLoop($while_head); }
  | loop_start block "end"                  { actions.endLoop($loop_start); }
  | result_start expression ")"             { actions.endResult($expression); }
  ;
loop_start: "loop"                          { $$ = actions.beginLoop(@$); };
result_start: "return" "("                  { actions.beginResult(@1); };

factor: yields_value expression "}"         { $$ = actions.endYields($yields_value, $expression, @$); };
yields_value: yields_start block "yields"   { $$ = actions.beginYieldedValue($yields_start, @3); };
yields_start: "{"                           { $$ = actions.beginYields(@$); };
