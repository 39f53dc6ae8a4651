/* A variant of 2016: other keywords, a `for` loop, a `mod` operator, and `let`. docs/variants.md walks through it. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/word_operators.y"

%token INTEGER "int" BOOLEAN "bool" FUNCTION "def" PROCEDURE "proc" WITH "with"
%token WHILE "while" DO "do" PRINT "print" LINE_END "eol" READ "input"
%token FOR "for" TO "to" MOD "mod" LET "let"

%code requires {
/// What the end of a `for` loop needs from its head.
struct CountedLoop {
  c488::Name counter;
  c488::Name last;
};
}

%code {
namespace c488::@DIALECT@ {

// Actions emit code as they are called, so each step is a statement of its own: C++ does not order arguments.

static Expr combine(Actions& actions, Name left, Operator op, Name right) {
  const Expr first = actions.valueOf(left);
  return actions.binary(op, first, actions.valueOf(right));
}

// a - a / b * b. Each operand is computed once, and kept.
static Expr remainder(Actions& actions, const Expr& left, const Expr& right) {
  const Name b = actions.keep(right);
  const Name a = actions.keep(left);
  const Expr whole = actions.valueOf(a);
  const Expr quotient = combine(actions, a, Operator::Divide, b);
  return actions.binary(Operator::Subtract, whole, actions.binary(Operator::Multiply, quotient, actions.valueOf(b)));
}

static void store(Actions& actions, Name variable, Name value) {
  const Place place = actions.scalar(variable);
  actions.assign(place, actions.valueOf(value));
}

static CountedLoop beginFor(Actions& actions, Name counter, Name first, const Expr& last, Span keyword) {
  const CountedLoop loop{counter, actions.keep(last)};
  store(actions, counter, first);
  const Loop open = actions.beginLoop(keyword);
  actions.loopWhile(open, actions.test(combine(actions, counter, Operator::AtMost, loop.last)));
  return loop;
}

// Testing before counting on lets the loop run up to the greatest integer.
static void endFor(Actions& actions, const CountedLoop& loop) {
  actions.exitLoopsWhen(1, combine(actions, loop.counter, Operator::AtLeast, loop.last), loop.counter.span);
  const Place place = actions.scalar(loop.counter);
  const Expr value = actions.valueOf(loop.counter);
  actions.assign(place, actions.binary(Operator::Add, value, actions.integer(1, value.span)));
  actions.endLoop(Loop{});
}

}  // namespace c488::@DIALECT@
}

%nterm <CountedLoop> for_head
%nterm <Name> for_first
%nterm <Place> let_target
%destructor { actions.abandon(Loop{}); } <CountedLoop>

%%

%include "shared/core_rules.y"
%include "shared/declarations_first.y"
%include "shared/type_last.y"
%include "shared/procedures.y"
%include "shared/result_type_last.y"
%include "shared/bare_calls.y"
%include "shared/return_with.y"
%include "shared/colon_assignment.y"
%include "shared/single_statement_bodies.y"

action: for_head statement                  { endFor(actions, $for_head); };
for_head: "for" NAME ":" "=" for_first "to" expression "do"
                                            { $$ = beginFor(actions, $NAME, $for_first, $expression, @1); };
for_first: expression                       { $$ = actions.keep($expression); };

term: term[left] "mod" factor               { $$ = remainder(actions, $left, $factor); };

declaration: let_target "=" expression      { actions.assign($let_target, $expression); };
let_target: "let" NAME ":" type             { $$ = actions.scalar(actions.declareScalar($NAME, $type)); };
