/* The rules that no 488 dialect can do without: scopes, scalars, calls, output and expressions. A dialect adds
   alternatives to `action`, `declaration`, `head` and `factor`, and defines `contents`, `statement` and `parameter`,
   mostly by including other files from this folder. */

%nterm <Scope> program_start scope_start;
%nterm <Routine> head body_start;
%nterm <StatementStart> statement_start;
%nterm <Type> type;
%nterm <Test> test;
%nterm <Place> variable;
%nterm <Call> function_start function_arguments procedure_start procedure_arguments;
%nterm <Expr> expression sum term factor equality_left;
%nterm <Operator> equality ordering;
%nterm <Prefix> negation minus;

/* Scopes and statements. */

program: program_start contents CLOSE       { actions.endProgram($program_start, @CLOSE); };
program_start: OPEN                         { $$ = actions.beginProgram(@OPEN); };

action: scope_start contents CLOSE          { actions.endScope($scope_start, @CLOSE); };
scope_start: OPEN                           { $$ = actions.beginScope(@OPEN, declarationsStand); };

marked_action: statement_start action       { actions.endStatement($statement_start, @action); };
statement_start: %empty                     { $$ = actions.beginStatement(); };

/* After a syntax error the parser picks up at the next thing that can start a statement. */
block: statements | damaged;
statements: statement | statements statement;
damaged: error | statements error | damaged error | damaged statement;

/* Declarations. */

type
  : INTEGER                                 { $$ = Type::Integer; }
  | BOOLEAN                                 { $$ = Type::Boolean; }
  ;

declarators: declarator | declarators "," declarator;
declarator: NAME                            { actions.declareVariable($NAME); };

declaration: body_start contents CLOSE      { actions.endBody($body_start, @CLOSE); };
body_start: head OPEN                       { $$ = actions.beginBody($head); };
parameters: parameter | parameters "," parameter;

/* Simple statements. */

action
  : PRINT outputs
  | procedure_arguments ")"                 { actions.endProcedureCall($procedure_arguments, @$); }
  ;

outputs: output | outputs "," output;
output
  : expression                              { actions.printValue($expression); }
  | TEXT                                    { actions.printText(@TEXT); }
  ;

test: expression                            { $$ = actions.test($expression); };

/* Calls. */

procedure_start: NAME "("                   { $$ = actions.beginProcedureCall($NAME); };
procedure_arguments
  : procedure_start expression              { $$ = actions.argument($1, $expression); }
  | procedure_arguments "," expression      { $$ = actions.argument($1, $expression); }
  ;

function_start: NAME "("                    { $$ = actions.beginFunctionCall($NAME); };
function_arguments
  : function_start expression               { $$ = actions.argument($1, $expression); }
  | function_arguments "," expression       { $$ = actions.argument($1, $expression); }
  ;

variable: NAME                              { $$ = actions.scalar($NAME); };

/* Expressions, loosest first. */

%nterm <ShortCircuit> or_start and_start;
expression
  : or_start expression[right] %prec OR     { $$ = actions.endOr($or_start, $right); }
  | and_start expression[right] %prec AND   { $$ = actions.endAnd($and_start, $right); }
  | negation expression[right] %prec NEGATION
                                            { $$ = actions.logicalNot($negation, $right, @$); }
  | equality_left equality sum              { $$ = actions.binary($equality, $equality_left, $sum); }
  | sum[left] ordering sum[right]           { $$ = actions.binary($ordering, $left, $right); }
  | sum
  ;
or_start: expression OR                     { $$ = actions.beginOr($expression); };
and_start: expression AND                   { $$ = actions.beginAnd($expression); };
negation: NOT                               { $$ = actions.beginPrefix(@NOT); };

equality_left: sum                          { $$ = actions.leftOperand($sum); };
equality: "="                               { $$ = Operator::Equal; };
ordering
  : "<"                                     { $$ = Operator::Less; }
  | "<" "="                                 { $$ = Operator::AtMost; }
  | ">"                                     { $$ = Operator::Greater; }
  | ">" "="                                 { $$ = Operator::AtLeast; }
  ;

sum
  : sum[left] "+" term                      { $$ = actions.binary(Operator::Add, $left, $term); }
  | sum[left] "-" term                      { $$ = actions.binary(Operator::Subtract, $left, $term); }
  | term
  ;
term
  : term[left] "*" factor                   { $$ = actions.binary(Operator::Multiply, $left, $factor); }
  | term[left] "/" factor                   { $$ = actions.binary(Operator::Divide, $left, $factor); }
  | factor
  ;
factor: minus factor[right]                 { $$ = actions.negate($minus, $right, @$); };
minus: "-"                                  { $$ = actions.beginPrefix(@$); };

factor
  : NUMBER                                  { $$ = actions.integer($NUMBER, @$); }
  | TRUE                                    { $$ = actions.boolean(true, @$); }
  | FALSE                                   { $$ = actions.boolean(false, @$); }
  | "(" expression ")"                      { $$ = Actions::parenthesised($expression, @$); }
  | function_arguments ")"                  { $$ = actions.endFunctionCall($function_arguments, @$); }
  ;
