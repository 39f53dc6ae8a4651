#include <utility>

#include "semantics/actions.h"

// Declaring routines, and leaving them.

namespace c488 {

Routine Actions::openRoutine(RoutineId id, Name name, bool hadForwardHead) {
  openRoutines_.push_back({id, name, {}, scopes_.size(), loops_.size(), hadForwardHead});
  openScope(name.span, level() + 1, true, 0);
  return {};
}

Routine Actions::beginRoutine(Name name) {
  enter("beginRoutine");
  outline(name.span, "routine", outline_.isWanted() ? format("level {}", level() + 1) : "");
  const Symbol* earlier = symbols_.findInThisScope(name.id);
  if (earlier != nullptr && earlier->routine != RoutineId::None && routines_[earlier->routine].awaitsBody) {
    routines_[earlier->routine].awaitsBody = false;
    return openRoutine(earlier->routine, name, true);
  }
  const RoutineId id = map().routines.add({.name = spelling(name), .head = name.span, .level = level() + 1});
  routines_.add({.code = {.name = spelling(name), .id = id, .level = level() + 1}, .signature = {.isKnown = false}});
  declare({name, VariableId::None, id});
  return openRoutine(id, name, false);
}

Actions::OpenRoutine& Actions::routineAt(Stage stage) {
  OpenRoutine& open = openRoutines_.back();
  Usage::insist(open.id != RoutineId::Main && open.stage == stage &&
                    (stage == Stage::InBody || scopes_.size() == open.scopesOutside + 1),
                "a routine goes: `beginRoutine`, its parameters, the end of its head, then `beginBody` and `endBody`, "
                "or `endForward`");
  usage_.require(scopes_.size() == open.scopesOutside + 1,
                 "every Scope in a routine must be ended before the routine is");
  return open;
}

void Actions::addParameter(Name name, const Parameter& parameter) {
  outline(name.span, "parameter", nameOf(parameter.type));
  // Its offset waits for the end of the head: some layouts depend on how many parameters there are.
  auto& parameters = routineAt(Stage::InHead).signature.parameters;
  const auto number = static_cast<Word>(parameters.size());
  declare({name, map().variables.add({spelling(name), parameter.type, true, parameter.dimensions, scopes_.back().id,
                                      number, code_.here(), parameter.isReference})});
  parameters.push_back(parameter);
}

void Actions::declareParameter(Name name, Type type) {
  enter("declareParameter");
  addParameter(name, {type});
}

void Actions::declareReference(Name name, Type type, Dimensions dimensions) {
  enter("declareReference");
  if (dimensions.words() >= shape_.memory) allocate(name, dimensions.words());
  addParameter(name, {type, true, dimensions});
}

Routine Actions::endFunctionHead(Routine /*routine*/, Type result, Span head) {
  enter("endFunctionHead");
  openRoutines_.back().signature.isFunction = true;
  openRoutines_.back().signature.result = result;
  return endHead(head);
}

Routine Actions::endProcedureHead(Routine /*routine*/, Span head) {
  enter("endProcedureHead");
  return endHead(head);
}

Routine Actions::endDamagedHead(Routine /*routine*/) {
  enter("endDamagedHead");
  openRoutines_.back().signature.isKnown = false;
  return endHead(openRoutines_.back().name.span);
}

Routine Actions::endHead(Span head) {
  OpenRoutine& open = routineAt(Stage::InHead);
  open.stage = Stage::AfterHead;
  RoutineFacts& facts = currentRoutine();
  RoutineInfo& info = map().routines[open.id];
  if (open.hadForwardHead && facts.signature.isKnown && open.signature.isKnown && facts.signature != open.signature) {
    const std::string_view what = facts.signature.isFunction != open.signature.isFunction ? "kind"
                                  : facts.signature.result != open.signature.result       ? "result type"
                                                                                          : "parameter types";
    diagnostics_
        .error(ErrorCode::ForwardMismatch, head,
               format("{} differs in {} from its earlier head", source_.quote(open.name.span), what))
        .note("the earlier head is here", info.head);
    // Calls have been checked against the earlier head, so the body is too.
    if (facts.signature.isFunction && open.signature.isFunction) open.signature.result = facts.signature.result;
  }
  facts.signature = open.signature;
  info.head = head;
  info.scope = scopes_.back().id;
  info.isFunction = facts.code.isFunction = open.signature.isFunction;
  info.parameters = facts.code.parameters = static_cast<Word>(open.signature.parameters.size());

  for (const Symbol& parameter : symbols_.thisScope()) {
    Word& offset = map().variables[parameter.variable].offset;
    offset = templates_.parameterOffset(facts.code, offset + 1);
  }
  if (info.parameters >= shape_.memory) allocate(open.name, info.parameters);
  return {};
}

void Actions::endForward(Routine routine) {
  enter("endForward");
  const OpenRoutine& open = routineAt(Stage::AfterHead);
  if (open.hadForwardHead) {
    diagnostics_.error(ErrorCode::Duplicate, open.name.span,
                       source_.quote(open.name.span) + " is already declared ahead");
  }
  currentRoutine().awaitsBody = true;
  abandon(routine);
}

void Actions::abandon(Routine /*routine*/) {
  abandon(Scope{});
  if (!openRoutines_.empty()) openRoutines_.pop_back();
}

Routine Actions::beginBody(Routine routine) {
  enter("beginBody");
  OpenRoutine& open = routineAt(Stage::AfterHead);
  open.stage = Stage::InBody;
  RoutineInfo& info = map().routines[open.id];
  open.skipBody = code_.jump();
  info.entry = map().scopes[info.scope].begin = code_.here();
  code_.line(info.head.begin);
  templates_.enter(currentRoutine().code);
  info.localsMadeBy = code_.lastInstruction();
  return routine;
}

void Actions::endBody(Routine /*routine*/, Span close) {
  enter("endBody");
  const OpenRoutine& open = routineAt(Stage::InBody);
  if (code_.reachable()) {
    code_.target();
    code_.line(close.begin, true);
    if (open.signature.isFunction) {
      if (!diagnostics_.hasErrors()) {
        diagnostics_.warning(c488::nameOf(FaultCode::NoResult), close,
                             source_.quote(open.name.span) + " can reach its end with no result");
      }
      code_.heading("fault: no result from", spelling(open.name));
      expressions_.trap(Site::Kind::NoResult, close);
      code_.endFlow();
    } else {
      leaveRoutine();
    }
  }
  finishRoutineCode();
}

void Actions::finishRoutineCode() {
  const OpenRoutine& open = openRoutines_.back();
  closeScope();
  code_.land(open.skipBody, "after_routine");
  openRoutines_.pop_back();
}

void Actions::leaveRoutine() {
  map().returns.push_back(code_.here());
  unwindScopes(openRoutines_.back().scopesOutside + 1);
  templates_.leave(currentRoutine().code);
}

void Actions::beginResult(Span keyword) {
  enter("beginResult");
  outline(keyword, "leave the function");
  openRoutines_.back().result = usage_.give();
  const Signature& signature = openRoutines_.back().signature;
  if (signature.isFunction && !currentRoutine().isAnonymous) {
    openRoutines_.back().resultSection = templates_.beginResult(currentRoutine().code);
    return;
  }
  if (!signature.isKnown) return;
  diagnostics_.error(
      ErrorCode::ResultOutsideFunction, keyword,
      format("{} leaves a function with a value, but this is {}", source_.quote(keyword), describeCurrentRoutine()));
}

void Actions::endResult(const Expr& value) {
  enter("endResult");
  takeValue(value);
  OpenRoutine& open = openRoutines_.back();
  usage_.require(open.result.has_value(), "`beginResult` or `beginYieldedValue` comes before the value");
  if (open.result) usage_.take(*std::exchange(open.result, {}));
  if (!open.signature.isFunction) return;
  if (value.type != open.signature.result || traces_.checks != nullptr) {
    require(open.signature.result, value.type, ErrorCode::ResultType, value.span,
            format("the result of `{}`", spelling(open.name)));
  }
  if (open.resultSection) templates_.endResult(currentRoutine().code, *std::exchange(open.resultSection, {}));
  leaveRoutine();
}

void Actions::leaveProcedure(Span keyword) {
  enter("leaveProcedure");
  outline(keyword, "leave the procedure");
  const OpenRoutine& open = openRoutines_.back();
  if (open.id != RoutineId::Main && !open.signature.isFunction) return leaveRoutine();
  diagnostics_.error(
      ErrorCode::ReturnOutsideProcedure, keyword,
      format("{} with no value leaves a procedure, but this is {}", source_.quote(keyword), describeCurrentRoutine()));
}

std::string Actions::describeCurrentRoutine() {
  const OpenRoutine& open = openRoutines_.back();
  if (open.id == RoutineId::Main) return "the main program";
  if (currentRoutine().isAnonymous) return "an expression's block, which cannot be left early";
  return format("the {} {}", open.signature.isFunction ? "function" : "procedure", source_.quote(open.name.span));
}

Routine Actions::beginYields(Span open) {
  enter("beginYields");
  outline(open, "anonymous function");
  const Name name{names_.fresh("yields"), open};
  const RoutineId id = map().routines.add({.name = spelling(name), .level = level() + 1});
  routines_.add({.code = {.name = spelling(name), .id = id, .level = level() + 1}, .isAnonymous = true});
  return beginBody(endFunctionHead(openRoutine(id, name, false), Type::Error, open));
}

Routine Actions::beginYieldedValue(Routine routine, Span keyword) {
  enter("beginYieldedValue");
  outline(keyword, "value");
  usage_.require(currentRoutine().isAnonymous, "it needs a Routine from `beginYields`");
  if (!currentRoutine().code.isFunction) return routine;
  openRoutines_.back().result = usage_.give();
  beginClause(keyword);
  openRoutines_.back().resultSection = templates_.beginResult(currentRoutine().code);
  return routine;
}

Expr Actions::endYields(Routine /*routine*/, const Expr& value, Span whole) {
  enter("endYields");
  const RoutineId id = routineAt(Stage::InBody).id;
  endResult(value);
  finishRoutineCode();
  code_.line(whole.begin);
  RoutineCode& callee = routines_[id].code;
  templates_.endCall(templates_.beginCall(callee, level()), callee, whole);
  return give(value.type, whole, Operand::onStack());
}

}  // namespace c488
