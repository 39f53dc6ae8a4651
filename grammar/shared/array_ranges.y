/* a[-2 .. 4] */

%nterm <Word> bound;

bounds: bound[low] "." "." bound[high]      { $$ = actions.bounds($low, $high, @$); };
bound
  : NUMBER
  | "-" NUMBER                              { $$ = -$NUMBER; }
  ;
