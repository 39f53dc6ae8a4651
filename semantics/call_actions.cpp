#include "semantics/actions.h"

// Calls and their arguments.

namespace c488 {

Call Actions::beginCall(Name name, bool wantsFunction) {
  Call call{name, {}};
  call.code.callee = RoutineId::None;
  const Symbol* symbol = lookUp(name);
  if (symbol == nullptr) return call;
  const Signature* signature = symbol->routine == RoutineId::None ? nullptr : &routines_[symbol->routine].signature;
  if (signature != nullptr && !signature->isKnown) return call;
  if (signature == nullptr || signature->isFunction != wantsFunction) {
    misuse(wantsFunction ? ErrorCode::NotFunction : ErrorCode::NotProcedure, *symbol, name.span,
           wantsFunction ? "a function" : "a procedure");
    return call;
  }
  return {name, templates_.beginCall(symbol->routine, routines_[symbol->routine].code, level())};
}

Call Actions::beginFunctionCall(Name name) { return beginCall(name, true); }

Call Actions::beginProcedureCall(Name name) {
  outline(name.span, "call");
  return beginCall(name, false);
}

Call Actions::argument(Call call, const Expr& value) {
  expressions_.toValue(value.operand);
  if (call.code.callee == RoutineId::None) return call;
  const RoutineFacts& callee = routines_[call.code.callee];
  if (const Word number = call.code.argumentsSeen; number < callee.code.parameters) {
    const Type wanted = callee.signature.parameters[number];
    if (value.type != wanted || traces_.checks != nullptr) {
      require(wanted, value.type, ErrorCode::ArgumentType, value.span,
              format("parameter {} of `{}`", number + 1, callee.code.name));
    }
  }
  templates_.endArgument(call.code, callee.code);
  return call;
}

Type Actions::endCall(const Call& call, Span whole, ErrorCode wrongCount) {
  if (call.code.callee == RoutineId::None) return Type::Error;
  RoutineFacts& callee = routines_[call.code.callee];
  if (call.code.argumentsSeen != callee.code.parameters) {
    diagnostics_
        .error(wrongCount, whole,
               format("{} takes {}, but is given {}", source_.quote(call.name.span),
                      counted(callee.code.parameters, "argument"), call.code.argumentsSeen))
        .note("it is declared here", map().routines[call.code.callee].head);
  }
  templates_.endCall(call.code, callee.code, whole);
  return callee.signature.result;
}

Expr Actions::endFunctionCall(const Call& call, Span whole) {
  return {endCall(call, whole, ErrorCode::ArgumentCount), whole, Operand::onStack()};
}

void Actions::endProcedureCall(const Call& call, Span whole) { endCall(call, whole, ErrorCode::ArgumentCount); }

void Actions::callByBareName(Name procedure) {
  endCall(beginProcedureCall(procedure), procedure.span, ErrorCode::NeedsArguments);
}

Expr Actions::valueOrCall(Name name) {
  const Symbol* symbol = symbols_.find(name.id);
  if (symbol == nullptr || symbol->routine == RoutineId::None) return valueOf(name);
  return {endCall(beginFunctionCall(name), name.span, ErrorCode::NeedsArguments), name.span, Operand::onStack()};
}

}  // namespace c488
