#include "semantics/oz/actions.h"

// Operators.

namespace c488::oz {

using Form = Phrase::Form;

Phrase Actions::prefix(Opcode operation, const Phrase& operand, Span whole) {
  prefixNesting_.leave();
  const Phrase value = evaluated(operand);
  const Ref slot = temporary();
  return valuePhrase(Form::Computed, whole,
                     builder_.join(value.code, builder_.emit({operation, whole, slot, value.value})), slot);
}

Phrase Actions::binary(Opcode operation, const Phrase& left, const Phrase& right) {
  const Span whole = left.span.to(right.span);
  const Phrase first = evaluated(left);
  const bool isFeature =
      operation == Opcode::Select && right.form == Form::Structure && builder_.immediateOf(right.value);
  const Phrase second = isFeature ? right : evaluated(right);
  const Ref slot = temporary();
  return valuePhrase(
      operation == Opcode::Exchange ? Form::Effect
      : operation == Opcode::Select ? Form::Selection
                                    : Form::Computed,
      whole, builder_.join(first.code, second.code, builder_.emit({operation, whole, slot, first.value, second.value})),
      slot);
}

Phrase Actions::access(const Phrase& operand, Span whole) { return prefix(Opcode::Access, cellOf(operand), whole); }

Phrase Actions::assignment(const Phrase& left, const Phrase& right) {
  if (left.form != Form::Selection) return binary(Opcode::Exchange, cellOf(left), right);
  // `X.I := V` is one operation, so the selection is taken back.
  builder_.patch(left.code.last, Opcode::Nop);
  const Phrase item = evaluated(right);
  const Draft& selection = builder_[left.code.last];
  Draft put{.opcode = Opcode::Put,
            .span = left.span.to(right.span),
            .a = left.value,
            .list = {selection.b, selection.c, item.value}};
  return valuePhrase(Form::Effect, left.span.to(right.span),
                     builder_.join(left.code, item.code, builder_.emit(std::move(put))), left.value);
}

Phrase Actions::readOnly(const Phrase& operand, Span whole) {
  prefixNesting_.leave();
  return evaluated(libraryCall("ReadOnly", {operand}, whole));
}

Phrase Actions::equation(const Phrase& left, const Phrase& right) {
  // As in the kernel language, the procedure in `P = proc {$ …} … end` is P's.
  if (left.form == Form::Identifier && right.form == Form::Structure && !right.code.isEmpty() &&
      builder_[right.code.last].opcode == Opcode::Procedure && !isMarkedNameless(right.span)) {
    builder_.procedures[static_cast<ProcedureId>(builder_[right.code.last].number)].name =
        names_.spelling(mentions_.items(left.declares).front().name.id);
  }
  // One side is made first and the other binds it, so that a call gets it as its result argument.
  const bool rightFirst = !left.isBuiltAtOnce() && right.isBuiltAtOnce();
  const Phrase& first = rightFirst ? right : left;
  const Phrase target = first.isBuiltAtOnce() ? first : evaluated(first);
  Phrase other = rightFirst ? left : right;
  const Span whole = left.span.to(right.span);
  if (other.form != Form::Open) other.span = whole;
  Phrase result = valuePhrase(Form::Effect, whole,
                              builder_.join(target.code, binding(other, target.value), target.fill), target.value);
  result.declares = left.declares;
  return result;
}

}  // namespace c488::oz
