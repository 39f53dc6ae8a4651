#include "semantics/oz/actions.h"

// Backpatching a phrase once its place shows what it is: a statement, a value for a slot, or a variable's value.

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
  const Run handOver = builder_.emit({.opcode = Opcode::Nop, .span = phrase.span, .c = phrase.value});
  const Tail tail{phrase.form == Form::Effect ? Tail::Kind::OptionalValue : Tail::Kind::Value, phrase.span,
                  handOver.first};
  return openPhrase(phrase.span, builder_.join(phrase.code, handOver, phrase.fill), tails_.of(tail));
}

Run Actions::settled(const Phrase& phrase, Purpose purpose) {
  const Phrase open = opened(phrase);
  std::vector<std::pair<Tail, Purpose>> work;
  for (const Tail& tail : tails_.items(open.tails)) work.emplace_back(tail, purpose);
  for (std::size_t index = 0; index < work.size(); ++index) {
    const auto [tail, tailPurpose] = work[index];
    patchTail(tail, tailPurpose, work);
  }
  return open.code;
}

Phrase Actions::evaluated(const Phrase& phrase) {
  if (phrase.form != Form::Open)
    return valuePhrase(Form::Computed, phrase.span, builder_.join(phrase.code, phrase.fill), phrase.value);
  const Ref slot = temporary();
  return valuePhrase(Form::Computed, phrase.span, settled(phrase, {Purpose::Kind::SetSlot, slot}), slot);
}

void Actions::patchTail(const Tail& tail, Purpose purpose, std::vector<std::pair<Tail, Purpose>>& work) {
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
  for (const Tail& inner : tails_.items(tail.inner)) {
    const auto kind = tail.kind == Try && !isStatement ? Purpose::Kind::SetSlot : purpose.kind;
    work.emplace_back(inner, Purpose{kind, tail.kind == Finally ? purpose.target : tail.innerResult});
  }
  if (tail.kind == Call && isStatement) builder_[tail.instruction].list.pop_back();
  if (isStatement || tail.kind == Finally) return;

  Draft& draft = builder_[tail.instruction];
  if (tail.kind == Call || tail.kind == MarkedCall) {
    draft.list[tail.resultIndex] = purpose.target;
  } else if (tail.kind == Thread) {
    draft.c = purpose.target;
  } else if (tail.kind == MissingElse) {
    builder_.patch(tail.instruction, Opcode::NoElse);
  } else if (purpose.kind == Purpose::Kind::SetSlot) {
    draft.a = purpose.target;
    draft.b = draft.c;
    builder_.patch(tail.instruction, Opcode::Move);
  } else {
    draft.b = purpose.target;
    builder_.patch(tail.instruction, Opcode::Unify);
  }
}

}  // namespace c488::oz
