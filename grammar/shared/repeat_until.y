/* repeat S+ until E */

%nterm <Loop> repeat_start;

action
  : repeat_start block until test           { actions.endLoopUntil($repeat_start, $test); }
  | repeat_start block until error          { actions.endLoopUntil($repeat_start, Actions::damagedTest()); }
  ;
repeat_start: REPEAT                        { $$ = actions.beginLoop(@REPEAT); };
until: UNTIL                                { actions.beginClause(@UNTIL); };
