/* if E then S+ else S+ fi */

arm: block;
action
  : if_head arm FI                          { actions.endIf($if_head); }
  | else_head arm FI                        { actions.endIf($else_head); }
  ;
