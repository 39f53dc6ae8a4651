/* != or not = */

equality: NOT "="                           { $$ = Operator::NotEqual; };
