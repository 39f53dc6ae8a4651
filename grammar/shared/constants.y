/* const n = E, and `constant` for any expression that folds */

%nterm <Constant> constant;

declaration: CONST NAME "=" expression      { actions.declareConstant($NAME, actions.constantOf($expression)); };
constant: sum                               { $$ = actions.constantOf($sum); };
