/* read V, V */

action: READ inputs;
inputs: input | inputs "," input;
input: variable                             { actions.read($variable); };
