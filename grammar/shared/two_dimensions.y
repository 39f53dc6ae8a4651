/* m[3, 0 .. 4] */

%nterm <Place> subscripted_twice;

declarator: NAME "[" bounds[rows] "," bounds[columns] "]"
                                            { actions.declareVariable($NAME, Actions::dimensions($rows, $columns)); };
element: subscripted_twice "]"              { $$ = actions.endElement($subscripted_twice, @$); };
subscripted_twice: subscripted "," expression
                                            { $$ = actions.subscript($subscripted, $expression); };
