#include "semantics/oz/actions.h"

// `for X in Xs  I in 1..N do S end` is compiled as the procedure that a student would write for it:
//
//   proc {Loop Rest I Last}
//      case Rest of X|Next andthen I =< Last then S {Loop Next I+1 Last} else skip end
//   end
//   {Loop Xs 1 N}

namespace c488::oz {

void Actions::beginLoop(Span keyword) {
  outline(keyword, "loop");
  loops_.push_back({openProcedure(ProcedureKind::Loop, keyword)});
}

Ref Actions::carry(const Phrase& first, Ref parameter) {
  leaveLoop();
  const Phrase value = evaluated(first);
  enterLoop();
  Loop& loop = loops_.back();
  if (parameter == Ref::None) parameter = temporary();
  builder_.procedures[loop.procedure].parameters.push_back(parameter);
  loop.start = builder_.join(loop.start, value.code);
  loop.firsts.push_back(value.value);
  loop.nexts.push_back(parameter);
  return parameter;
}

void Actions::stepTo(Ref parameter, const Phrase& next) {
  Loop& loop = loops_.back();
  // A slot of its own, since `repeat` overwrites the parameters one at a time.
  const bool isFresh = next.form == Phrase::Form::Computed && !next.code.isEmpty();
  const Ref slot = isFresh ? next.value : temporary();
  loop.steps = builder_.join(loop.steps, isFresh ? next.code : settled(next, {Purpose::Kind::SetSlot, slot}));
  *std::ranges::find(loop.nexts, parameter) = slot;
}

void Actions::matchInLoop(const Pattern& pattern) {
  Loop& loop = loops_.back();
  loop.tests = builder_.join(loop.tests, matchOrFail(pattern.code, pattern.fails, pattern.subject, pattern.span));
  loop.binds = mentions_.join(loop.binds, pattern.binds);
}

void Actions::overList(const Pattern& pattern, const Phrase& list) {
  enterLoop();
  const Ref rest = carry(list);
  Loop& loop = loops_.back();
  loop.nexts.back() = temporary();
  PatchList isNoCons = PatchList::none();
  PatchList matched = PatchList::none();
  const Run match = builder_.branch({Opcode::MatchCons, list.span, pattern.subject, rest, loop.nexts.back()}, isNoCons);
  const Run goOn = builder_.branch({Opcode::Jump, list.span}, matched);
  const Run end = builder_.label(isNoCons);
  const Run check = asStatement(libraryCall("EndOfList", {constant(rest, list.span)}, list.span));
  const Run finish = builder_.branch({Opcode::Jump, list.span}, loop.finished);
  loop.tests = builder_.join(loop.tests, match, goOn, end, check, finish, builder_.label(matched));
  matchInLoop(pattern);
}

void Actions::overRange(const Pattern& pattern, const Phrase& first, const Phrase& last, const Phrase* step) {
  enterLoop();
  const Span span = first.span.to(last.span);
  const Phrase counter = constant(carry(first, pattern.subject), span);
  const Phrase bound = constant(carry(last), span);
  const Value known = step == nullptr         ? Value::small(1)
                      : step->isBuiltAtOnce() ? builder_.immediateOf(step->value)
                                              : Value();
  const bool isKnown = known.isSmall() && known.asSmall() != 0;
  const Phrase stride = constant(isKnown || step == nullptr ? builder_.immediate(known) : carry(*step), span);
  const Phrase goesOn = isKnown ? binary(known.asSmall() > 0 ? Opcode::AtMost : Opcode::AtLeast, counter, bound)
                                : libraryCall("InRange", {counter, bound, stride}, span);
  Loop& loop = loops_.back();
  loop.tests = builder_.join(loop.tests, test(goesOn, loop.finished));
  stepTo(counter.value, binary(Opcode::Add, counter, stride));
  matchInLoop(pattern);
}

void Actions::overSteps(const Pattern& pattern, const Phrase& first, const Phrase* condition, const Phrase& next) {
  stepTo(carry(first, pattern.subject), next);
  matchInLoop(pattern);
  Loop& loop = loops_.back();
  if (condition != nullptr) loop.conditions.push_back(*condition);
}

Phrase Actions::loopControl(std::string_view field, Span span) {
  leaveLoop();
  Loop& loop = loops_.back();
  if (loop.control == Ref::None) {
    const Phrase made = evaluated(libraryCall("NewLoopControl", {}, span));
    loop.start = builder_.join(loop.start, made.code);
    loop.control = made.value;
  }
  const Phrase selected = binary(Opcode::Select, constant(loop.control, span), atomPhrase(field, span));
  enterLoop();
  return selected;
}

Span Actions::beginLoopFeature(Span name) {
  if (text(name) == "default") leaveLoop();
  return name;
}

void Actions::loopFeature(Span name, const Phrase& value) {
  constexpr std::array<std::string_view, 10> givingValue{"return", "collect",  "yield", "append",   "prepend",
                                                         "sum",    "multiply", "count", "maximize", "minimize"};
  const std::string_view feature = text(name);
  Loop& loop = loops_.back();
  if (feature == "while") return loop.conditions.push_back(value);
  if (feature == "until") return loop.endings.push_back(value);
  if (feature == "default") {
    if (loop.valueFeature == "yield")
      diagnostics_.error(ErrorCode::Syntax, name, "a loop with `yield:` has no `default:`");
    loop.fallback = value;
    loop.valueFeature = loop.valueFeature.value_or("return");
    enterLoop();
    loopControl("break", name);
    return;
  }
  const bool givesValue = std::ranges::count(givingValue, feature) > 0;
  if (!givesValue && feature != "break" && feature != "continue") {
    diagnostics_.error(ErrorCode::Syntax, name,
                       format("`for` has no feature {}; it has `while`, `until`, `break`, `continue`, `default`, {}",
                              source_->quote(name), listOf({givingValue.begin(), givingValue.end()}, "and")));
  } else if (value.form != Phrase::Form::Identifier) {
    diagnostics_.error(ErrorCode::Syntax, value.span,
                       format("`{}:` needs an identifier, to name its procedure", feature));
  } else {
    const Pattern procedure = bindingPattern(mentions_.items(value.declares).front().name);
    carry(loopControl(feature, name), procedure.subject);
    matchInLoop(procedure);
    if (feature == "continue") loop.skipSignal = procedure.subject;
    loop.stopsEarly = loop.stopsEarly || feature == "break" || feature == "return";
    if (givesValue && loop.valueFeature && (feature == "yield" || loop.valueFeature == "yield"))
      diagnostics_.error(ErrorCode::Syntax, name, "a loop with `yield:` can get its value from no other feature");
    if (givesValue && loop.valueFeature.value_or("return") == "return") loop.valueFeature = feature;
  }
}

Run Actions::catching(Run body, Ref signal, Span span) {
  PatchList handler = PatchList::none();
  PatchList done = PatchList::none();
  PatchList isOther = PatchList::none();
  const Ref exception = temporary();
  const Ref thrown = temporary();
  Run code = builder_.join(builder_.branch({Opcode::Try, span}, handler), body);
  const auto add = [&](Run more) { code = builder_.join(code, more); };
  add(builder_.emit({Opcode::EndTry, span}));
  add(builder_.branch({Opcode::Jump, span}, done));
  add(builder_.label(handler));
  add(builder_.emit({.opcode = Opcode::Catch, .span = span, .a = exception, .c = thrown}));
  add(builder_.branch({.opcode = Opcode::TestEqual, .span = span, .b = exception, .c = signal}, isOther));
  add(builder_.branch({Opcode::Jump, span}, done));
  add(builder_.label(isOther));
  add(builder_.emit({.opcode = Opcode::Reraise, .span = span, .b = thrown}));
  add(builder_.label(done));
  return enclosed(code);
}

Run Actions::running(Ref procedure, const std::vector<Ref>& firsts, Ref stopSignal, Span whole) {
  const Run run = builder_.emit({.opcode = Opcode::Call, .span = whole, .b = procedure, .list = firsts});
  return stopSignal != Ref::None ? catching(run, stopSignal, whole) : run;
}

// The loop runs in a thread of its own, which waits whenever the end of its list is not needed.
Phrase Actions::yielding(const Loop& loop, Ref procedure, Ref stopSignal, Span whole) {
  const ProcedureId outside = this->procedure();
  const ProcedureId thread = beginThread(whole);
  Run copies = Run::none();
  // The thread can reach only a slot, and an identifier has none yet.
  const auto inside = [&](Ref value) {
    if (value == Ref::None) return value;
    const Ref slot = builder_.slot(outside);
    copies = builder_.join(
        copies, builder_.emit({.opcode = Opcode::Move, .span = whole, .a = slot, .b = value, .mark = Mark::Alias}));
    return builder_.reach(slot, thread);
  };
  std::vector<Ref> firsts(loop.firsts.size());
  std::ranges::transform(loop.firsts, firsts.begin(), inside);
  const Phrase control = constant(inside(loop.control), whole);
  Phrase body = libraryCall("StartYielding", {control}, whole);
  const Ref callee = inside(procedure);
  body.code = builder_.join(body.code, running(callee, firsts, inside(stopSignal), whole));
  body.code = builder_.join(body.code, asStatement(libraryCall("StopYielding", {control}, whole)));
  Phrase list = evaluated(endThread(thread, body, whole));
  list.code = builder_.join(copies, list.code);
  return list;
}

Phrase Actions::endLoop(const Phrase& body, Span whole) {
  const Phrase stopSignal = loops_.back().stopsEarly ? loopControl("break", whole) : constant(Ref::None, whole);
  Loop loop = std::move(loops_.back());
  loops_.pop_back();
  Run pass = builder_.join(loop.tests, bindFormals(loop.binds, whole));
  for (const Phrase& condition : loop.conditions) pass = builder_.join(pass, test(condition, loop.finished));
  const Run work = enclosed(asStatement(body));
  pass = builder_.join(pass, loop.skipSignal != Ref::None ? catching(work, loop.skipSignal, whole) : work);
  for (const Phrase& ending : loop.endings) {
    PatchList goesOn = PatchList::none();
    pass = builder_.join(pass, test(ending, goesOn));
    pass = builder_.join(pass, builder_.branch({Opcode::Jump, ending.span}, loop.finished), builder_.label(goesOn));
  }
  pass = builder_.join(pass, loop.steps,
                       builder_.emit({.opcode = Opcode::Repeat,
                                      .span = whole,
                                      .number = static_cast<std::int32_t>(loop.nexts.size()),
                                      .list = loop.nexts}));
  const Phrase procedure = closeProcedure(builder_.join(pass, builder_.label(loop.finished)), whole);

  Run run = builder_.join(loop.start, procedure.code, stopSignal.code);
  if (loop.valueFeature == "yield") {
    Phrase list = yielding(loop, procedure.value, stopSignal.value, whole);
    list.code = builder_.join(run, list.code);
    return list;
  }
  run = builder_.join(run, running(procedure.value, loop.firsts, stopSignal.value, whole));
  if (!loop.valueFeature) return statement(run, whole);

  const Phrase control = constant(loop.control, whole);
  Phrase value = libraryCall("LoopValue", {control, atomPhrase(*loop.valueFeature, whole)}, whole);
  if (loop.fallback) value = conditional(libraryCall("LoopHasValue", {control}, whole), value, *loop.fallback, whole);
  value = evaluated(value);
  value.code = builder_.join(run, value.code);
  return value;
}

}  // namespace c488::oz
