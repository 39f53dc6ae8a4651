#include "semantics/actions.h"

// Calls and their arguments.

namespace c488 {

Call Actions::beginCall(Name name, bool wantsFunction) {
  Call call{name, {}, Ticket::None};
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
  return {name, templates_.beginCall(routines_[symbol->routine].code, level()), Ticket::None};
}

Call Actions::beginFunctionCall(Name name) {
  enter("beginFunctionCall");
  Call call = beginCall(name, true);
  call.ticket = usage_.give(call.code.callee);
  return call;
}

Call Actions::beginProcedureCall(Name name) {
  enter("beginProcedureCall");
  outline(name.span, "call");
  Call call = beginCall(name, false);
  call.ticket = usage_.give(call.code.callee);
  return call;
}

const Actions::Parameter* Actions::parameterAwaitedBy(const Usage::Entry* call) {
  if (call == nullptr || call->callee == RoutineId::None) return nullptr;
  const std::vector<Parameter>& parameters = routines_[call->callee].signature.parameters;
  return call->arguments < std::ssize(parameters) ? &parameters[call->arguments] : nullptr;
}

// An argument is compiled like any other expression. `a[i]` ends in a LOAD, and without that it leaves its address.
void Actions::passReference(const Parameter& parameter, const Expr& value, std::string_view role) {
  if (value.type == Type::Error) return;
  if (value.ticket != loaded_.ticket) {
    diagnostics_.error(ErrorCode::NotVariable, value.span,
                       format("{} is not a variable, but {} is a reference", source_.quote(value.span), role));
    return;
  }
  if (code_.here() > loaded_.address) code_.rewind(loaded_.address);
  const VariableInfo& variable = map().variables[loaded_.variable];
  const Dimensions given = value.type == Type::Array ? variable.dimensions : Dimensions{};
  if (given != parameter.dimensions) {
    diagnostics_.error(ErrorCode::ArgumentType, value.span,
                       format("{} is {}, but {} is {}", source_.quote(value.span), given.describe(), role,
                              parameter.dimensions.describe()));
    return;
  }
  require(parameter.type, variable.type, ErrorCode::ArgumentType, value.span, role);
}

Call Actions::argument(Call call, const Expr& value) {
  enter("argument");
  takeValue(value);
  usage_.take(call.ticket);
  if (call.code.callee != RoutineId::None) {
    const RoutineFacts& callee = routines_[call.code.callee];
    const Word number = call.code.argumentsSeen;
    const Parameter* wanted = number < callee.code.parameters ? &callee.signature.parameters[number] : nullptr;
    if (wanted != nullptr && (value.type != wanted->type || wanted->isReference || traces_.checks != nullptr)) {
      const std::string role = format("parameter {} of `{}`", number + 1, callee.code.name);
      if (wanted->isReference) passReference(*wanted, value, role);
      if (!wanted->isReference) require(wanted->type, value.type, ErrorCode::ArgumentType, value.span, role);
    }
    templates_.endArgument(call.code, callee.code);
  }
  call.ticket = usage_.give(call.code.callee, call.code.argumentsSeen);
  return call;
}

Type Actions::endCall(const Call& call, Span whole, ErrorCode wrongCount) {
  usage_.take(call.ticket);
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
  enter("endFunctionCall");
  usage_.require(call.code.callee == RoutineId::None || routines_[call.code.callee].signature.isFunction,
                 "it needs a Call from `beginFunctionCall`");
  return give(endCall(call, whole, ErrorCode::ArgumentCount), whole, Operand::onStack());
}

void Actions::endProcedureCall(const Call& call, Span whole) {
  enter("endProcedureCall");
  usage_.require(call.code.callee == RoutineId::None || !routines_[call.code.callee].signature.isFunction,
                 "it needs a Call from `beginProcedureCall`");
  endCall(call, whole, ErrorCode::ArgumentCount);
}

void Actions::callByBareName(Name procedure) {
  endCall(beginProcedureCall(procedure), procedure.span, ErrorCode::NeedsArguments);
}

Expr Actions::valueOrCall(Name name) {
  enter("valueOrCall");
  const Symbol* symbol = symbols_.find(name.id);
  if (symbol == nullptr || symbol->routine == RoutineId::None) return valueOf(name);
  return give(endCall(beginFunctionCall(name), name.span, ErrorCode::NeedsArguments), name.span, Operand::onStack());
}

}  // namespace c488
