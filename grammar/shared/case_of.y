/* case E of | 1, 5 .. 7 : S+ | 2 : S+ otherwise S+ end. It needs constants.y. */

%nterm <Case> case_start case_labels case_label_start case_arm_start case_arms;
%destructor { actions.abandon($$); } <Case>;

action
  : case_arms END                           { actions.endCase($case_arms); }
  | case_arms OTHERWISE block END           { actions.endCase($case_arms); }
  ;
case_start
  : CASE expression OF                      { $$ = actions.beginCase($expression, @CASE); }
  | case_arms
  ;
case_arms: case_arm_start block             { $$ = actions.endCaseArm($case_arm_start); };
case_arm_start: case_labels ":"             { $$ = actions.beginCaseArm($case_labels); };
case_labels
  : case_label_start constant               { $$ = actions.caseLabel($1, $constant, $constant); }
  | case_label_start constant[low] "." "." constant[high]
                                            { $$ = actions.caseLabel($1, $low, $high); }
  ;
case_label_start
  : case_start BAR                          { $$ = $case_start; }
  | case_labels ","                         { $$ = $case_labels; }
  ;
