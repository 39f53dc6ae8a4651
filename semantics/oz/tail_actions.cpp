#include "semantics/oz/actions.h"

// Backpatching a phrase once its place shows what it is. `if C then {F X} else 0 end` is emitted before anyone knows,
// with two tails:
//
//     as emitted       as a statement     in `… + 1`, to set t     as the body of a function, to bind R
//     nop              nop                variable -> t            nop
//     call F X ?       call F X           call F X t               call F X R
//     …
//     nop 0            an error           move 0 -> t              unify R 0

namespace c488::oz {

using Form = Phrase::Form;

Phrase Actions::valuePhrase(Form form, Span span, Run code, Ref value) {
  return {form, span, code, Run::none(), value, Chain<Tail>::none(), Chain<Mention>::none(), Ref::None};
}

Phrase Actions::openPhrase(Span span, Run code, Chain<Tail> tails) {
  return {Form::Open, span, code, Run::none(), Ref::None, tails, Chain<Mention>::none(), Ref::None};
}

Phrase Actions::opened(const Phrase& phrase) {
  if (phrase.form == Form::Open) return phrase;
  // The value is handed over before its fields are computed, so the last of those can be a last call.
  const Run place = builder_.emit({.opcode = Opcode::Nop, .span = phrase.span, .c = phrase.value});
  const Tail tail{phrase.form == Form::Effect ? Tail::Kind::OptionalValue : Tail::Kind::Value, phrase.span,
                  place.first};
  return openPhrase(phrase.span, builder_.join(phrase.code, place, phrase.fill), tails_.of(tail));
}

Run Actions::settled(const Phrase& phrase, Purpose purpose) {
  const Phrase open = opened(phrase);
  TailWork work;
  for (const Tail& tail : tails_.items(open.tails)) work.emplace_back(tail, purpose);
  for (std::size_t index = 0; index < work.size(); ++index) {
    const auto [tail, tailPurpose] = work[index];
    patchTail(tail, tailPurpose, work);
  }
  return open.code;
}

Phrase Actions::evaluated(const Phrase& phrase) {
  if (phrase.form != Form::Open)
    return withSlot(valuePhrase(Form::Computed, phrase.span, builder_.join(phrase.code, phrase.fill), phrase.value));
  const Ref slot = temporary();
  return valuePhrase(Form::Computed, phrase.span, settled(phrase, {Purpose::Kind::SetSlot, slot}), slot);
}

void Actions::handOver(InstructionId place, Purpose purpose) {
  Draft& draft = builder_[place];
  if (purpose.kind == Purpose::Kind::SetSlot) {
    draft.a = purpose.target;
    draft.b = draft.c;
    builder_.patch(place, Opcode::Move);
  } else if (purpose.kind == Purpose::Kind::BindVariable) {
    draft.b = purpose.target;
    builder_.patch(place, Opcode::Unify);
  }
}

void Actions::patchTail(const Tail& tail, Purpose purpose, TailWork& work) {
  using enum Tail::Kind;
  const bool isStatement = purpose.kind == Purpose::Kind::Statement;
  if (Output* trace = compilation_.options.traces.checks;
      trace != nullptr && !builder_.inLibrary && tail.kind != MissingElse) {
    trace->line(format("check line {}: {} is {}", source_->lineOf(tail.span.begin), source_->quote(tail.span),
                       isStatement ? "a statement" : "a value"));
  }
  if (isStatement ? tail.kind == Value || tail.kind == MarkedCall : tail.kind == Statement) {
    diagnostics_.error(ErrorCode::Syntax, tail.span,
                       source_->quote(tail.span) + (isStatement ? " is a value, but a statement is needed here"
                                                                : " is a statement, but a value is needed here"));
    return;
  }
  // Whatever delivers its result by binding needs a variable to bind.
  if (purpose.kind == Purpose::Kind::SetSlot && tail.reserve != InstructionId::None) {
    builder_[tail.reserve].a = purpose.target;
    builder_.patch(tail.reserve, Opcode::NewVariable);
    purpose.kind = Purpose::Kind::BindVariable;
  }
  const auto passOn = [&](Purpose inward) {
    for (const Tail& inner : tails_.items(tail.inner)) work.emplace_back(inner, inward);
  };

  switch (tail.kind) {
    case Statement: return;
    case Value:
    case OptionalValue: return handOver(tail.instruction, purpose);
    case Call:
    case MarkedCall:
      if (isStatement) return builder_[tail.instruction].list.pop_back();
      builder_[tail.instruction].list[tail.resultIndex] = purpose.target;
      return;
    case MissingElse:
      if (!isStatement) builder_.patch(tail.instruction, Opcode::NoElse);
      return;
    case Thread:
      if (!isStatement) builder_[tail.instruction].c = purpose.target;
      return passOn({purpose.kind, tail.innerResult});
    case Try:
      passOn({isStatement ? purpose.kind : Purpose::Kind::SetSlot, tail.innerResult});
      return handOver(tail.instruction, purpose);
    case Finally: return passOn(purpose);
  }
}

}  // namespace c488::oz
