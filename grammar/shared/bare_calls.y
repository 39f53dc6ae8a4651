/* A routine with no parameters is declared and called by its bare name: p */

formals: %empty | "(" parameters ")";
action: NAME                                { actions.callByBareName($NAME); };
factor: NAME                                { $$ = actions.valueOrCall($NAME); };
