/* `if` and `while` govern one statement, and an `else` belongs to the nearest `if`. */

%include "while_head.y"

%token NO_ELSE "no else";
%precedence NO_ELSE;
%precedence ELSE;

arm: statement                              { actions.endSoleStatement(@statement); };
action
  : if_head arm %prec NO_ELSE               { actions.endIf($if_head); }
  | else_head arm                           { actions.endIf($else_head); }
  | while_head statement                    { actions.endLoop($while_head, @statement); }
  ;
