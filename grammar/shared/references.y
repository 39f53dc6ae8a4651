/* (var x : integer, var a[10] : integer) */

parameter
  : VAR NAME ":" type                       { actions.declareReference($NAME, $type); }
  | VAR NAME "[" bounds "]" ":" type        { actions.declareReference($NAME, $type, Actions::dimensions($bounds)); }
  | VAR NAME "[" bounds[rows] "," bounds[columns] "]" ":" type
                                            { actions.declareReference($NAME, $type, Actions::dimensions($rows, $columns)); }
  ;
