/* integer x, a[10] */

declaration: type declarators               { actions.setVariableTypes($type); };
parameter: type NAME                        { actions.declareParameter($NAME, $type); };
