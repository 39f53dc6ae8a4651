/* Winter 2017: as 2016, with capitalised types and arrays of one dimension. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/word_operators.y"

%token INTEGER "Integer" BOOLEAN "Boolean" FUNCTION "function" PROCEDURE "procedure" WITH "with"
%token WHILE "while" DO "do" REPEAT "repeat" UNTIL "until" PRINT "write" LINE_END "newline" READ "read"

%%

%include "shared/core_rules.y"
%include "shared/declarations_first.y"
%include "shared/type_last.y"
%include "shared/procedures.y"
%include "shared/result_type_last.y"
%include "shared/bare_calls.y"
%include "shared/return_with.y"
%include "shared/colon_assignment.y"
%include "shared/single_statement_bodies.y"
%include "shared/repeat_until.y"
%include "shared/counted_exit.y"
%include "shared/conditional.y"

contents: %empty;
