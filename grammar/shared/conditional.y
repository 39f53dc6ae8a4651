/* ( E ? E : E ) */

%nterm <FirstArm> first_arm;

factor: first_arm expression ")"            { $$ = actions.endSecondArm($first_arm, $expression, @$); };
first_arm: "(" test "?" expression ":"      { $$ = actions.endFirstArm($test, $expression); };
