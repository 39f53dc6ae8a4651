/* exit 2 when E */

action
  : EXIT NUMBER                             { actions.exitLoops($NUMBER, @$); }
  | EXIT NUMBER WHEN expression             { actions.exitLoopsWhen($NUMBER, $expression, @EXIT.to(@NUMBER)); }
  ;
