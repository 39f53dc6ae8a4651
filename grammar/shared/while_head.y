/* while E do */

%nterm <Loop> while_head while_start;

while_head
  : while_start test DO                     { $$ = actions.loopWhile($while_start, $test); }
  | while_start error
  ;
while_start: WHILE                          { $$ = actions.beginLoop(@WHILE); };
