/* result E */

action: result_start expression             { actions.endResult($expression); };
result_start: RESULT                        { actions.beginResult(@$); };
