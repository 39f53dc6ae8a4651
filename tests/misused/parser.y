/* A dialect with few of the optional pieces. `misuse N` breaks a rule of the actions in the Nth way. */

%include "shared/core.y"
%include "shared/core_keywords.y"
%include "shared/word_operators.y"

%token INTEGER "int" BOOLEAN "bool" PROCEDURE "proc" PRINT "write" WHILE "while" DO "do" MISUSE "misuse"

%code {
namespace c488::@DIALECT@ {

static void misuse(Actions& actions, Word way, Name x, Span at) {
  const auto number = [&] { return actions.valueOf(x); };
  const auto condition = [&] {
    const Expr left = number();
    return actions.binary(Operator::AtLeast, left, number());
  };
  const Expr first = way < 5 ? (way == 4 ? condition() : number()) : Expr{};
  switch (way) {
    case 0: return actions.printValue(actions.binary(Operator::Add, number(), first));
    case 1: actions.printValue(first); return actions.printValue(first);
    case 2: return actions.printValue(actions.binary(Operator::Subtract, number(), first));
    case 3: return;
    case 4: actions.printLineEnd(at); return actions.endIf(actions.beginIf(actions.test(first), at));
    case 5: actions.test(condition()); return;
    case 6: {
      const Test test = actions.test(condition());
      actions.endIf(actions.beginIf(test, at));
      actions.printLineEnd(at);
      return actions.endIf(actions.beginIf(test, at));
    }
    case 7: return actions.endLoop(Loop{});
    case 8: return actions.endScope(Scope{}, at);
    case 9: return actions.declareParameter(x, Type::Integer);
    case 10: return actions.endResult(number());
    case 11: return actions.endCase(Case{});
    case 12: return actions.fault("Not a code", "", at);
    case 13: actions.beginScope(at); return;
    case 14: {
      const ShortCircuit left = actions.beginOr(condition());
      actions.keep(actions.endAnd(left, condition()));
      return;
    }
    default: actions.endProgram(Scope{}, at); return actions.printLineEnd(at);
  }
}

}  // namespace c488::@DIALECT@
}

%%

%include "shared/essentials.y"
%include "shared/declarations_first.y"
%include "shared/type_last.y"
%include "shared/procedures.y"
%include "shared/bare_calls.y"
%include "shared/colon_assignment.y"
%include "shared/if_head.y"
%include "shared/single_statement_bodies.y"

action: "misuse" NUMBER NAME                { misuse(actions, $NUMBER, $NAME, @$); };
