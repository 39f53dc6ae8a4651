/* exit */

action: EXIT                                { actions.exitLoops(1, @$); };
