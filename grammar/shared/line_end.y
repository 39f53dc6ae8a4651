/* newline, among the outputs */

output: LINE_END                            { actions.printLineEnd(@LINE_END); };
