/* return with E */

action: result_start expression             { actions.endResult($expression); };
result_start: RETURN WITH                   { actions.beginResult(@$); };
