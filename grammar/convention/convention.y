/* A calling convention: the machine's assembly, in sections. docs/convention-files.md describes it. */

%include "shared/parser_setup.y"
%parse-param {ConventionReader& actions}
%define lr.type canonical-lr

%code requires {
#include "grammar/convention/convention_parser.h"
}

%code {
void c488::parseConvention(const Compilation& compilation, ConventionReader& actions) {
  using @DIALECT@::parse;
  parse(compilation, actions);
}
}

%token NAME "a name" NUMBER "a number" QUOTED "a character" LABEL "a label" BARE_LABEL "a label with no colon"
%token COLON_FIRST "a label after a colon" PLACEHOLDER "a hole" SECTION "a section" LINE_END "end of line"
%token FOR "for" TO "to" DOWN_TO "down to" END "end"
%token PLUS "+" MINUS "-" TIMES "*" EQUALS "=" LEFT_PAREN "(" RIGHT_PAREN ")" COMMA ","

%nterm <OperandId> sum product unary factor
%nterm <Word> direction

%%

file: lines line;
lines: %empty | lines line line_end;

/* Each line starts afresh, however soon after an error. */
line_end: LINE_END                          { yyerrok; };

line
  : SECTION                                 { actions.beginSection(@SECTION); }
  | labels statement                        { actions.endLine(); }
  | error                                   { actions.abandonLine(@$); }
  ;

/* `function:` and `procedure:` are scanned as labels. */
labels
  : %empty
  | labels LABEL                            { actions.label(@LABEL); }
  | labels COLON_FIRST                      { actions.label(@COLON_FIRST); }
  | labels BARE_LABEL                       { actions.bareLabel(@BARE_LABEL); }
  ;

statement
  : %empty
  | NAME terms                              { actions.instruction(@NAME, @$); }
  | PLACEHOLDER                             { actions.hole(@$); }
  | offset_of sum                           { actions.endOffset($sum, @$); }
  | "for" NAME "=" sum[first] direction sum[last]
                                            { actions.beginRepeat(@NAME, $first, $direction, $last, @$); }
  | "end"                                   { actions.endRepeat(@$); }
  ;

offset_of: NAME "="                         { actions.beginOffset(@NAME); };

direction
  : "to"                                    { $$ = 1; }
  | "down to"                               { $$ = -1; }
  ;

/* Only the mnemonic tells whether `L -1` is one operand or two, so the terms are grouped afterwards. */
terms
  : %empty
  | terms product                           { actions.operands().addTerm($product, @product); }
  | terms ","                               { actions.operands().addComma(); }
  ;

sum
  : product
  | sum[left] "+" product                   { $$ = actions.operands().sum($left, $product, 1, @$); }
  | sum[left] "-" product                   { $$ = actions.operands().sum($left, $product, -1, @$); }
  ;

product
  : unary
  | product[left] "*" unary                { $$ = actions.operands().product($left, $unary, @$); }
  ;

unary
  : factor
  | "+" unary[inner]                       { $$ = $inner; }
  | "-" unary[inner]                       { $$ = actions.operands().negation($inner, @$); }
  ;

factor
  : NUMBER                                  { $$ = actions.operands().number(@$); }
  | QUOTED                                  { $$ = actions.operands().character(@$); }
  | label_or_name                           { $$ = actions.operands().name(@$); }
  | "(" sum ")"                             { $$ = $sum; }
  ;

label_or_name: NAME | LABEL | COLON_FIRST | "end";
