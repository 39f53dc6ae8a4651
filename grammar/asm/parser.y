/* The 488 machine's assembly language. */

%include "shared/parser_setup.y"
%parse-param {Assembler& actions}
%define parse.lac full

%code requires {
#include "semantics/assembler.h"
#include "semantics/assembly_habits.h"
}

%code {
namespace c488::@DIALECT@ {

static std::optional<Program> compile(const Compilation& compilation) {
  Assembler actions(compilation);
  parse(compilation, actions);
  return actions.finish();
}

Dialect describe() {
  return {C488_DIALECT_NAME, compile, keywords, [](const Sample& sample) { return assemblyEvidence(sample.start, sample.words); }};
}

}  // namespace c488::@DIALECT@
}

%token NAME "a name" NUMBER "a number" ADDRESS "an address" QUOTED "a character" LABEL "a label" DIRECTIVE "a directive"
%token COLON_FIRST "a label after a colon" PLACEHOLDER "a placeholder" LINE_END "end of line"

/* The values are locations alone, but the parser's stack needs some type. */
%nterm <bool> program

%%

program: lines line                         { $$ = true; };
lines: %empty | lines line line_end;

/* Each line starts afresh, however soon after an error. */
line_end: LINE_END                          { yyerrok; };

line
  : labels address labels statement
  | labels statement
  | error                                   { actions.abandonLine(); }
  ;

address
  : ADDRESS                                 { actions.lineAddress(@$); }
  | NUMBER                                  { actions.lineAddress(@$); }
  ;

labels
  : %empty
  | labels LABEL                            { actions.defineLabel(@LABEL); }
  | labels COLON_FIRST                      { actions.defineLabel(@COLON_FIRST); }
  ;

statement
  : %empty
  | NAME operands                           { actions.instruction(@NAME, @$); }
  | DIRECTIVE operands                      { actions.directive(@DIRECTIVE, @$); }
  ;

operands: %empty | operands operand;
operand
  : NUMBER                                  { actions.addNumber(@$); }
  | QUOTED                                  { actions.addCharacter(@$); }
  | NAME                                    { actions.addName(@$); }
  | COLON_FIRST                             { actions.addName(@$); }
  | LABEL                                   { actions.addName(@$); }
  | PLACEHOLDER                             { actions.addPlaceholder(@$); }
  ;
