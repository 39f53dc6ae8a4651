/* exit when E */

action: EXIT WHEN expression                { actions.exitLoopsWhen(1, $expression, @EXIT); };
