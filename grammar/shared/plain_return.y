/* return, from a procedure */

action: RETURN                              { actions.leaveProcedure(@$); };
