/* V := E */

action: variable ":" "=" expression         { actions.assign($variable, $expression); };
