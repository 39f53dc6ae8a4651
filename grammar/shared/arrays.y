/* a[10] in a declaration, and a[E] as a variable. `bounds` comes from array_sizes.y, array_ranges.y or both. */

%nterm <Bounds> bounds;
%nterm <Place> element element_start subscripted;

declarator: NAME "[" bounds "]"             { actions.declareVariable($NAME, Actions::dimensions($bounds)); };

variable: element;
factor: element                             { $$ = actions.load($element); };
element: subscripted "]"                    { $$ = actions.endElement($subscripted, @$); };
subscripted: element_start expression       { $$ = actions.subscript($element_start, $expression); };
element_start: NAME "["                     { $$ = actions.beginElement($NAME); };
