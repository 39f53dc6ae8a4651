/* a[10], which runs from 1 */

bounds: NUMBER                              { $$ = actions.bounds(1, $NUMBER, @$); };
