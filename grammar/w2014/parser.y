/* Winter 2014: braces, types last, closing keywords, and forward heads. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/word_operators.y"

%token INTEGER "integer" BOOLEAN "boolean" FUNCTION "func" PROCEDURE "proc" FORWARD "forward" RESULT "result"
%token FI "fi" WHILE "while" DO "do" END "end" REPEAT "repeat" UNTIL "until"
%token PRINT "put" LINE_END "newline" READ "get"

%%

%include "shared/core_rules.y"
%include "shared/declarations_first.y"
%include "shared/type_last.y"
%include "shared/two_dimensions.y"
%include "shared/procedures.y"
%include "shared/result_type_last.y"
%include "shared/forward.y"
%include "shared/bracketed_calls.y"
%include "shared/result.y"
%include "shared/colon_assignment.y"
%include "shared/if_fi.y"
%include "shared/while_head.y"
%include "shared/repeat_until.y"
%include "shared/conditional.y"

contents: %empty;
action: while_head block "end"              { actions.endLoop($while_head); };
