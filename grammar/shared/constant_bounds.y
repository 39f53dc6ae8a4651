/* a[n] and a[1 .. n + 1], in place of array_sizes.y and array_ranges.y. It needs constants.y. */

bounds
  : constant                                { $$ = actions.bounds({Type::Integer, @$, 1}, $constant); }
  | constant[low] "." "." constant[high]    { $$ = actions.bounds($low, $high); }
  ;
