/* The subset of Oz that docs/oz.md describes. Statements and expressions share one syntax, as phrases. */

%include "shared/parser_setup.y"
%parse-param {oz::Actions& actions}
%define parse.lac full

%code requires {
#include "semantics/oz/actions.h"
}

%code {
namespace c488::@DIALECT@ {

using Op = oz::Opcode;

static std::optional<Program> compile(const Compilation& compilation) {
  oz::Actions actions(compilation);
  parse(compilation, actions);
  actions.endProgram();
  while (const SourceText* text = actions.nextLibraryText()) parse({*text, CompileOptions{}, compilation.diagnostics}, actions);
  return actions.finish();
}

static int evidence(const Sample& sample) {
  constexpr std::array<std::string_view, 4> telltales{"Browse", "Show", "Inspect", "nil"};
  // Nothing but comments is a program in Oz, but more likely an unfinished one in another dialect.
  if (sample.start.empty()) return -1;
  // `{ write x }` is a call in Oz, but nobody who wrote it meant to call an atom.
  std::string_view rest = sample.start;
  const std::string_view callee = takeWord(rest);
  const bool callsAtom = sample.start.starts_with('{') && (callee.empty() || std::islower(static_cast<unsigned char>(callee.front())) != 0);
  if (callsAtom && rest.find('$') == std::string_view::npos && sample.count(telltales) == 0) return -1;
  return sample.count(keywords()) + sample.count(telltales);
}

Dialect describe() { return {C488_DIALECT_NAME, compile, keywords, evidence}; }

}  // namespace c488::@DIALECT@
}

%token <Name> NAME "an identifier" NAME_LABEL "an identifier as a label"
%token ATOM "an atom" ATOM_LABEL "a label" TRUE_LABEL "true as a label" FALSE_LABEL "false as a label"
%token UNIT_LABEL "unit as a label" INTEGER "a number" DOT_INTEGER "a numbered field" FLOAT "a float"
%token STRING "a string" CHARACTER "a character" TRUE "true" FALSE "false" UNIT "unit"
%token DECLARE "declare" LOCAL "local" IN "in" END "end" PROC "proc" FUN "fun" SKIP "skip"
%token IF "if" THEN "then" ELSE "else" ELSEIF "elseif" ELSECASE "elsecase" CASE "case" OF "of" BOX "[]"
%token FOR "for" DO "do" THREAD "thread" RAISE "raise" TRY "try" CATCH "catch" FINALLY "finally"
%token CLASS "class" FROM "from" ATTR "attr" FEAT "feat" PROP "prop" METH "meth" SELF "self" LOCK "lock" FAIL "fail"
%token FUNCTOR "functor" IMPORT "import" EXPORT "export" DEFINE "define" AT_URL "at"
%token COMMA "," DEFAULT "<=" READ_ONLY "!!"
%token ANDTHEN "andthen" ORELSE "orelse" DIV "div" MOD "mod"
%token LEFT_PAREN "(" RIGHT_PAREN ")" LEFT_BRACKET "[" RIGHT_BRACKET "]" LEFT_BRACE "{" RIGHT_BRACE "}"
%token EQUALS "=" ASSIGN ":=" SAME "==" DIFFERENT "\\=" LESS "<" AT_MOST "=<" GREATER ">" AT_LEAST ">="
%token BAR "|" HASH "#" PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" TILDE "~" DOT "." RANGE ".." ELLIPSIS "..."
%token AT "@" COLON ":" SEMICOLON ";" BANG "!" DOLLAR "$" UNDERSCORE "_"

%token WHOLE_PAIR "a whole pair"

%right "="
%right ":="
%right "orelse"
%right "andthen"
%nonassoc "==" "\\=" "<" "=<" ">" ">="
%right "|"
%precedence WHOLE_PAIR
%left "#"
%left "+" "-"
%left "*" "/" "div" "mod"
%right ","
%precedence "~"
%left "." DOT_INTEGER
%precedence "@" "!!"

%nterm <oz::Sequence> sequence
%nterm <oz::Phrase> phrase body else_part case_rest case_subject tried procedure_name optional_name member_name method_label functor_start
%nterm <oz::Parts> fields elements pair arguments
%nterm <oz::Parts> class_parts parents attributes features properties
%nterm <oz::Parts> functor_parts imports exports imported imported_fields
%nterm <oz::Pattern> pattern method_formal
%nterm <oz::PatternParts> pattern_fields pattern_elements pattern_pair
%nterm <oz::Clauses> clauses clause
%nterm <Span> loop_feature
%nterm <oz::Head> head
%nterm <oz::Definition> definition
%nterm <oz::ProcedureId> thread_start
%nterm <oz::Ref> literal constant label plain_label feature

%%

/* Queries. After a syntax error the parser picks up at the next `declare`. */

program: first_query | program query;

first_query
  : %empty
  | query_start sequence                    { actions.endQuery(nullptr, &$sequence); }
  | error
  ;
query_start: %empty                         { actions.beginQuery(scanner.latest); };

query
  : declare
  | declare sequence                        { actions.endQuery(&$sequence, nullptr); }
  | declare sequence[names] "in"            { actions.endQuery(&$names, nullptr); }
  | declare sequence[names] "in" sequence[statements]
                                            { actions.endQuery(&$names, &$statements); }
  | declare error
  ;
declare: "declare"                          { actions.beginQuery(@$); };

sequence
  : phrase                                  { $$ = oz::Actions::sequence($phrase); }
  | sequence[earlier] phrase                { $$ = actions.sequence($earlier, $phrase); }
  ;

body
  : sequence                                { $$ = actions.body($sequence); }
  | sequence[names] "in" sequence[phrases]  { $$ = actions.local($names, $phrases); }
  ;

/* Operators, loosest first. */

phrase
  : phrase "=" phrase                       { $$ = actions.equation($1, $3); }
  | phrase ":=" phrase                      { $$ = actions.assignment($1, $3); }
  | phrase "orelse" phrase                  { $$ = actions.orElse($1, $3); }
  | phrase "andthen" phrase                 { $$ = actions.andThen($1, $3); }
  | phrase "==" phrase                      { $$ = actions.binary(Op::Equal, $1, $3); }
  | phrase "\\=" phrase                     { $$ = actions.binary(Op::NotEqual, $1, $3); }
  | phrase "<" phrase                       { $$ = actions.binary(Op::Less, $1, $3); }
  | phrase "=<" phrase                      { $$ = actions.binary(Op::AtMost, $1, $3); }
  | phrase ">" phrase                       { $$ = actions.binary(Op::Greater, $1, $3); }
  | phrase ">=" phrase                      { $$ = actions.binary(Op::AtLeast, $1, $3); }
  | phrase "|" phrase                       { $$ = actions.cons($1, $3); }
  | pair %prec WHOLE_PAIR                   { $$ = actions.pair($pair, @$); }
  | phrase "+" phrase                       { $$ = actions.binary(Op::Add, $1, $3); }
  | phrase "-" phrase                       { $$ = actions.binary(Op::Subtract, $1, $3); }
  | phrase "*" phrase                       { $$ = actions.binary(Op::Multiply, $1, $3); }
  | phrase "/" phrase                       { $$ = actions.binary(Op::Divide, $1, $3); }
  | phrase "div" phrase                     { $$ = actions.binary(Op::Div, $1, $3); }
  | phrase "mod" phrase                     { $$ = actions.binary(Op::Mod, $1, $3); }
  | phrase "," phrase                       { $$ = actions.staticCall($1, $3); }
  | tilde phrase %prec "~"                  { $$ = actions.prefix(Op::Negate, $2, @$); }
  | phrase "." phrase                       { $$ = actions.binary(Op::Select, $1, $3); }
  | phrase DOT_INTEGER                      { $$ = actions.binary(Op::Select, $1, oz::Actions::constant(actions.integer(@2), @2)); }
  | at phrase %prec "@"                     { $$ = actions.access($2, @$); }
  | read_only phrase %prec "!!"             { $$ = actions.readOnly($2, @$); }
  ;
tilde: "~"                                  { actions.beginPrefix(@$); };
at: "@"                                     { actions.beginPrefix(@$); };
read_only: "!!"                             { actions.beginPrefix(@$); };

pair
  : phrase "#" phrase                       { $$ = actions.field(actions.field(oz::Actions::noParts(), $1), $3); }
  | pair "#" phrase                         { $$ = actions.field($1, $3); }
  ;

/* Values. */

phrase
  : constant                                { $$ = oz::Actions::constant($constant, @$); }
  | NAME                                    { $$ = actions.identifier($NAME); }
  | "!" NAME                                { $$ = actions.escapedIdentifier($NAME, @$); }
  | "_"                                     { $$ = actions.wildcard(@$); }
  | "$"                                     { $$ = actions.marker(@$); }
  | "(" body ")"                            { $$ = oz::Actions::parenthesised($body, @$); }
  | "[" elements "]"                        { $$ = actions.list($elements, @$); }
  | label "(" fields ")"                    { $$ = actions.record($label, $fields, @$); }
  | label "(" fields "..." ")"              { $$ = actions.openRecord($label, $fields, @$); }
  | "self"                                  { $$ = actions.self(@$); }
  ;

literal
  : ATOM                                    { $$ = actions.atom(@$); }
  | INTEGER                                 { $$ = actions.integer(@$); }
  | CHARACTER                               { $$ = actions.character(@$); }
  | "true"                                  { $$ = actions.name(oz::OzName::True); }
  | "false"                                 { $$ = actions.name(oz::OzName::False); }
  | "unit"                                  { $$ = actions.name(oz::OzName::Unit); }
  ;
constant
  : literal
  | FLOAT                                   { $$ = actions.floating(@$); }
  | STRING                                  { $$ = actions.string(@$); }
  ;
label
  : plain_label
  | NAME_LABEL                              { $$ = actions.use($NAME_LABEL); }
  ;
plain_label
  : ATOM_LABEL                              { $$ = actions.atom(@$); }
  | TRUE_LABEL                              { $$ = actions.name(oz::OzName::True); }
  | FALSE_LABEL                             { $$ = actions.name(oz::OzName::False); }
  | UNIT_LABEL                              { $$ = actions.name(oz::OzName::Unit); }
  ;
feature
  : literal ":"
  | NAME ":"                                { $$ = actions.use($NAME); }
  ;

elements
  : phrase                                  { $$ = actions.field(oz::Actions::noParts(), $phrase); }
  | elements phrase                         { $$ = actions.field($1, $phrase); }
  ;
fields
  : %empty                                  { $$ = oz::Actions::noParts(); }
  | fields phrase                           { $$ = actions.field($1, $phrase); }
  | fields feature phrase                   { $$ = actions.field($1, $phrase, $feature); }
  ;

/* Procedures. */

phrase
  : head "}" body "end"                     { $$ = actions.endProcedure($head, $body, @$); }
  | "{" arguments "}"                       { $$ = actions.call($arguments, @$); }
  ;

head
  : definition "{" procedure_name           { $$ = actions.beginProcedure($definition, $procedure_name, @definition); }
  | head pattern                            { $$ = actions.formal($1, $pattern); }
  | head "$"                                { $$ = actions.resultFormal($1, @2); }
  ;
definition
  : "proc"                                  { $$ = oz::Definition::Procedure; }
  | "fun"                                   { $$ = oz::Definition::Function; }
  | "fun" ATOM                              { $$ = actions.flaggedFunction(@ATOM); }
  ;
procedure_name
  : NAME                                    { $$ = actions.identifier($NAME); }
  | "!" NAME                                { $$ = actions.escapedIdentifier($NAME, @$); }
  | "$"                                     { $$ = actions.marker(@$); }
  | procedure_name "." literal              { $$ = actions.binary(Op::Select, $1, oz::Actions::constant($literal, @literal)); }
  ;

arguments
  : phrase                                  { $$ = actions.argument(oz::Actions::noParts(), $phrase); }
  | arguments phrase                        { $$ = actions.argument($1, $phrase); }
  ;

/* Blocks. */

phrase
  : "skip"                                  { $$ = actions.skip(@$); }
  | "local" body "end"                      { $$ = oz::Actions::parenthesised($body, @$); }
  | "if" body[test] "then" body[yes] else_part "end"
                                            { $$ = actions.conditional($test, $yes, $else_part, @$); }
  | "case" case_rest "end"                  { $$ = oz::Actions::parenthesised($case_rest, @$); }
  | thread_start body "end"                 { $$ = actions.endThread($thread_start, $body, @$); }
  | "raise" body "end"                      { $$ = actions.raise($body, @$); }
  | tried "end"                             { $$ = oz::Actions::parenthesised($tried, @$); }
  | tried "finally" body "end"              { $$ = actions.tryFinally($tried, $body, @$); }
  | loop_head "do" body "end"               { $$ = actions.endLoop($body, @$); }
  | "lock" body "end"                       { $$ = actions.locked(nullptr, $body, @$); }
  | "lock" body[lock] "then" body[held] "end"
                                            { $$ = actions.locked(&$lock, $held, @$); }
  | "fail"                                  { $$ = actions.fail(@$); }
  ;

else_part
  : %empty                                  { $$ = actions.missingElse(@$); }
  | "else" body                             { $$ = $body; }
  | "elseif" body[test] "then" body[yes] else_part[no]
                                            { $$ = actions.conditional($test, $yes, $no, @$); }
  | "elsecase" case_rest                    { $$ = $case_rest; }
  ;

case_rest: case_subject clauses else_part   { $$ = actions.endCase($case_subject, $clauses, $else_part, @$); };
case_subject: body "of"                     { $$ = actions.beginCase($body); };
clauses
  : clause
  | clauses "[]" clause                     { $$ = actions.clauses($1, $clause); }
  ;
clause
  : pattern "then" body                     { $$ = actions.clause($pattern, nullptr, nullptr, $body); }
  | pattern "andthen" sequence "then" body  { $$ = actions.clause($pattern, nullptr, &$sequence, $body); }
  | pattern "andthen" sequence[names] "in" sequence[guard] "then" body
                                            { $$ = actions.clause($pattern, &$names, &$guard, $body); }
  ;

tried
  : "try" body                              { $$ = $body; }
  | "try" body catch_start clauses          { $$ = actions.tryCatch($body, $clauses, @$); }
  ;
catch_start: "catch"                        { actions.beginCatch(); };

thread_start: "thread"                      { $$ = actions.beginThread(@$); };

/* Loops. */

loop_head
  : "for"                                   { actions.beginLoop(@$); }
  | loop_head generator
  | loop_head loop_feature phrase           { actions.loopFeature($loop_feature, $phrase); }
  ;
generator
  : pattern loop_in phrase                  { actions.overList($pattern, $phrase); }
  | pattern loop_in phrase ".." phrase      { actions.overRange($pattern, $3, $5, nullptr); }
  | pattern loop_in phrase ".." phrase ";" phrase
                                            { actions.overRange($pattern, $3, $5, &$7); }
  | pattern loop_in phrase loop_step phrase { actions.overSteps($pattern, $3, nullptr, $5); }
  | pattern loop_in phrase loop_step phrase ";" phrase
                                            { actions.overSteps($pattern, $3, &$5, $7); }
  | pattern loop_in "(" phrase loop_step phrase ")"
                                            { actions.overSteps($pattern, $4, nullptr, $6); }
  | pattern loop_in "(" phrase loop_step phrase ";" phrase ")"
                                            { actions.overSteps($pattern, $4, &$6, $8); }
  ;
loop_in: "in"                               { actions.leaveLoop(); };
loop_step: ";"                              { actions.enterLoop(); };
loop_feature: ATOM ":"                      { $$ = actions.beginLoopFeature(@ATOM); };

%include "classes.y"

/* Patterns. */

pattern
  : constant                                { $$ = actions.valuePattern($constant, @$); }
  | NAME                                    { $$ = actions.bindingPattern($NAME); }
  | "!" NAME                                { $$ = actions.valuePattern(actions.use($NAME), @$); }
  | "_"                                     { $$ = actions.wildcardPattern(@$); }
  | "(" pattern ")"                         { $$ = $2; }
  | "[" pattern_elements "]"                { $$ = actions.listPattern($pattern_elements, @$); }
  | label "(" pattern_fields ")"            { $$ = actions.recordPattern($label, $pattern_fields, oz::Actions::Width::Exact, @$); }
  | label "(" pattern_fields "..." ")"      { $$ = actions.recordPattern($label, $pattern_fields, oz::Actions::Width::AtLeast, @$); }
  | pattern "=" pattern                     { $$ = actions.bothPatterns($1, $3); }
  | pattern "|" pattern                     { $$ = actions.consPattern($1, $3); }
  | pattern_pair %prec WHOLE_PAIR           { $$ = actions.pairPattern($pattern_pair, @$); }
  ;

pattern_pair
  : pattern "#" pattern                     { $$ = actions.field(actions.field(oz::Actions::noPatternParts(), $1), $3); }
  | pattern_pair "#" pattern                { $$ = actions.field($1, $3); }
  ;
pattern_elements
  : pattern                                 { $$ = actions.field(oz::Actions::noPatternParts(), $pattern); }
  | pattern_elements pattern                { $$ = actions.field($1, $pattern); }
  ;
pattern_fields
  : %empty                                  { $$ = oz::Actions::noPatternParts(); }
  | pattern_fields pattern                  { $$ = actions.field($1, $pattern); }
  | pattern_fields feature pattern          { $$ = actions.field($1, $pattern, $feature); }
  ;
