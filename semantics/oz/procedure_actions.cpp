#include "semantics/oz/actions.h"

// Definitions and calls, and the threads that are made from them.

namespace c488::oz {

using Form = Phrase::Form;

ProcedureId Actions::openProcedure(ProcedureKind kind, Span head) {
  open_.push_back(
      builder_.procedures.add({kind, builder_.inLibrary, open_.empty() ? ProcedureId{} : procedure(), head}));
  return procedure();
}

Phrase Actions::closeProcedure(Run body, Span whole) {
  const ProcedureId id = procedure();
  const Span end = whole.end > whole.begin ? Span{whole.end - 1, whole.end} : whole;
  builder_.procedures[id].body = builder_.join(enclosed(body), builder_.emit({Opcode::Return, end}));
  open_.pop_back();
  if (open_.empty()) return {};
  // Its list of captures is filled in once every scope around it has closed.
  const Ref slot = temporary();
  return valuePhrase(
      Form::Structure, whole,
      builder_.emit({.opcode = Opcode::Procedure, .span = whole, .a = slot, .number = static_cast<std::int32_t>(id)}),
      slot);
}

Definition Actions::flaggedFunction(Span flag) {
  if (text(flag) != "lazy") diagnostics_.error(ErrorCode::Syntax, flag, "only `lazy` can stand between `fun` and `{`");
  return Definition::LazyFunction;
}

Head Actions::beginProcedure(Definition definition, const Phrase& name, Span keyword) {
  outline(keyword.to(name.span), "define",
          definition == Definition::Procedure ? "a procedure" : "a procedure with a result argument");
  const ProcedureId id = openProcedure(ProcedureKind::Written, keyword.to(name.span));
  if (name.form == Form::Identifier) builder_.procedures[id].name = text(name.span);
  return {definition, id, name, noPatternParts(), Ref::None};
}

Head Actions::formal(Head head, const Pattern& pattern) {
  builder_.procedures[head.procedure].parameters.push_back(pattern.subject);
  // Each formal that can fail has its own ending, so that the error shows the argument at fault.
  head.formals.code =
      builder_.join(head.formals.code, matchOrFail(pattern.code, pattern.fails, pattern.subject, pattern.span));
  head.formals.binds = mentions_.join(head.formals.binds, pattern.binds);
  return head;
}

Run Actions::matchOrFail(Run match, PatchList fails, Ref subject, Span span) {
  if (fails.isEmpty()) return match;
  PatchList matched = PatchList::none();
  const Run past = builder_.branch({Opcode::Jump, span}, matched);
  const Run failure =
      builder_.join(builder_.label(fails), builder_.emit({.opcode = Opcode::NoMatch, .span = span, .b = subject}));
  return builder_.join(match, past, failure, builder_.label(matched));
}

Head Actions::resultFormal(Head head, Span marker) {
  if (head.result != Ref::None || head.definition != Definition::Procedure) {
    diagnostics_.error(ErrorCode::Syntax, marker, "this head has a result already, so it cannot have this `$`");
  }
  head.result = temporary();
  builder_.procedures[head.procedure].parameters.push_back(head.result);
  return head;
}

Phrase Actions::endProcedure(const Head& head, const Phrase& body, Span whole) {
  Ref result = head.result;
  if (head.definition != Definition::Procedure) {
    result = temporary();
    builder_.procedures[head.procedure].parameters.push_back(result);
  }
  builder_.procedures[head.procedure].result = result;
  Run code = Run::none();
  if (head.definition == Definition::LazyFunction) {
    const Span span = builder_.procedures[head.procedure].head;
    code = builder_.emit({.opcode = Opcode::ByNeed, .span = span, .b = result});
    code = builder_.join(code, builder_.emit({.opcode = Opcode::WaitNeeded, .span = span, .b = result}));
  }
  code = builder_.join(code, head.formals.code, bindFormals(head.formals.binds, body.span));
  const Phrase value = closeProcedure(
      builder_.join(code, enclosed(result == Ref::None ? asStatement(body) : binding(body, result))), whole);
  return named(head.name, value, builder_.procedures[head.procedure].head);
}

Phrase Actions::named(const Phrase& name, const Phrase& value, Span head) {
  markers_.erase(name.marker);
  if (name.form == Form::Marker) return value;
  const Phrase variable = evaluated(name);
  const Phrase made = evaluated(value);
  const Run unify = builder_.emit({.opcode = Opcode::Unify, .span = head, .b = variable.value, .c = made.value});
  Phrase definition = statement(builder_.join(variable.code, made.code, unify), value.span);
  definition.declares = name.declares;
  return definition;
}

Parts Actions::argument(Parts parts, const Phrase& value) {
  parts.marker = onlyMarker(parts.marker, value.marker, value.span);
  // A `$` by itself is left as a gap, for whatever turns out to want the result.
  const bool isGap = value.form == Form::Marker && !parts.fields.isEmpty();
  const Phrase computed = isGap ? constant(Ref::None, value.span) : evaluated(value);
  parts.code = builder_.join(parts.code, computed.code);
  parts.fields = fields_.join(parts.fields, fields_.of({Ref::None, computed.value, value.span}));
  return parts;
}

Phrase Actions::libraryCall(std::string_view procedure, std::initializer_list<Phrase> arguments, Span span) {
  Parts parts = argument(noParts(), constant(scopes_.library(procedure), span));
  for (Phrase each : arguments) {
    // A `$` here is not this call's to claim.
    each = evaluated(each);
    parts = argument(parts, each);
  }
  return call(parts, span);
}

Phrase Actions::call(const Parts& calleeAndArguments, Span whole) {
  const std::vector<FieldRef> parts = fields_.items(calleeAndArguments.fields);
  if (text(whole).starts_with('{')) outline(whole, "call", counted(std::ssize(parts) - 1, "written argument"));
  markers_.erase(calleeAndArguments.marker);
  Draft draft{.opcode = Opcode::Call, .span = whole, .b = parts.front().value};
  for (const FieldRef& part : std::span(parts).subspan(1)) draft.list.push_back(part.value);
  const auto gap =
      static_cast<std::int32_t>(std::find(draft.list.begin(), draft.list.end(), Ref::None) - draft.list.begin());
  const bool isMarked = gap < std::ssize(draft.list);
  if (!isMarked && calleeAndArguments.marker != Ref::None) {
    return valuePhrase(Form::Computed, whole, builder_.join(calleeAndArguments.code, builder_.emit(std::move(draft))),
                       calleeAndArguments.marker);
  }
  if (!isMarked) draft.list.push_back(Ref::None);
  const Run reserve = builder_.emit({Opcode::Nop, whole});
  const Run call = builder_.emit(std::move(draft));
  return openPhrase(
      whole, builder_.join(calleeAndArguments.code, reserve, call),
      tails_.of({isMarked ? Tail::Kind::MarkedCall : Tail::Kind::Call, whole, call.first, reserve.first, gap}));
}

Phrase Actions::endThread(ProcedureId thread, const Phrase& body, Span whole) {
  const Ref result = temporary();
  builder_.procedures[thread].parameters.push_back(result);
  const Phrase inner = opened(body);
  const Phrase value = closeProcedure(inner.code, whole);
  outline(whole, "thread");
  const Run reserve = builder_.emit({Opcode::Nop, whole});
  const Run start = builder_.emit({.opcode = Opcode::Thread, .span = whole, .b = value.value, .c = name(OzName::Unit)});
  return openPhrase(whole, builder_.join(value.code, reserve, start),
                    tails_.of({Tail::Kind::Thread, whole, start.first, reserve.first, 0, inner.tails, result}));
}

}  // namespace c488::oz
