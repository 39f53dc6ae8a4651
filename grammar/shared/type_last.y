/* var x, a[10] : integer */

declaration: VAR declarators ":" type       { actions.setVariableTypes($type); };
parameter: NAME ":" type                    { actions.declareParameter($NAME, $type); };
