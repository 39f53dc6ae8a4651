#include "machine/oz/records.h"
#include "semantics/oz/actions.h"
#include "semantics/oz/literals.h"

// Literals and records.

namespace c488::oz {

using Form = Phrase::Form;

Ref Actions::integer(Span span) {
  auto value = integerLiteral(text(span));
  if (!value) diagnostics_.error(ErrorCode::Syntax, span, "a number that starts with 0 is octal, and has no 8 or 9");
  if (!value || std::holds_alternative<Value>(*value))
    return builder_.immediate(value ? std::get<Value>(*value) : Value::small(0));
  return builder_.constant(format("#{}", text(span)), std::move(*value));
}

Ref Actions::floating(Span span) { return builder_.constant(format("#{}", text(span)), floatLiteral(text(span))); }

Ref Actions::character(Span span) {
  const auto code = characterLiteral(text(span).substr(1));
  if (!code) diagnostics_.error(ErrorCode::Syntax, span, source_->quote(span) + " has an escape that Oz does not know");
  return builder_.immediate(Value::small(code.value_or(0)));
}

Ref Actions::quoted(Span span, bool isAtom) {
  const auto bytes = unescaped(text({span.begin + 1, span.end - 1}));
  if (!bytes)
    diagnostics_.error(ErrorCode::Syntax, span, source_->quote(span) + " has an escape that Oz does not know");
  if (isAtom) return builder_.immediate(builder_.program.code.atoms.intern(bytes.value_or("")));
  return builder_.constant("\"" + bytes.value_or(""), constant::String{bytes.value_or("")});
}

Ref Actions::string(Span span) { return quoted(span, false); }

Ref Actions::atom(Span span) {
  return text(span).starts_with('\'') ? quoted(span, true)
                                      : builder_.immediate(builder_.program.code.atoms.intern(text(span)));
}

Phrase Actions::identifier(Name name) {
  Phrase phrase = valuePhrase(Form::Identifier, name.span, Run::none(), use(name));
  phrase.declares = mentions_.of({name, phrase.value});
  return phrase;
}

Phrase Actions::wildcard(Span span) {
  const Ref slot = temporary();
  return valuePhrase(Form::Wildcard, span, newVariable(slot, span), slot);
}

Phrase Actions::marker(Span span) {
  Phrase phrase = wildcard(span);
  phrase.form = Form::Marker;
  phrase.marker = phrase.value;
  markers_[phrase.marker] = span;
  return phrase;
}

Ref Actions::onlyMarker(Ref first, Ref second, Span span) {
  if (first != Ref::None && second != Ref::None)
    diagnostics_.error(ErrorCode::Syntax, span, "a call can have only one `$`");
  return first != Ref::None ? first : second;
}

Parts Actions::field(Parts parts, const Phrase& value, Ref feature) {
  Ref slot = Ref::None;
  if (value.isBuiltAtOnce()) {
    const Phrase built = withSlot(value);
    slot = built.value;
    parts.code = builder_.join(parts.code, built.code);
    parts.fill = builder_.join(parts.fill, value.fill);
    parts.declares = mentions_.join(parts.declares, value.declares);
    parts.marker = onlyMarker(parts.marker, value.marker, value.span);
  } else {
    // The record is built first, around a variable that is bound afterwards.
    slot = temporary();
    parts.code = builder_.join(parts.code, newVariable(slot, value.span));
    parts.fill = builder_.join(parts.fill, binding(value, slot));
    if (value.form == Form::Effect) parts.declares = mentions_.join(parts.declares, value.declares);
  }
  parts.fields = fields_.join(parts.fields, fields_.of({feature, slot, value.span}));
  return parts;
}

std::vector<FieldRef> Actions::numbered(Chain<FieldRef> fields) {
  std::vector<FieldRef> all = fields_.items(fields);
  std::int64_t position = 0;
  for (FieldRef& field : all) {
    if (field.feature == Ref::None) field.feature = builder_.immediate(Value::small(++position));
  }
  return all;
}

std::optional<Actions::KnownShape> Actions::knownShape(Ref label, const std::vector<FieldRef>& fields) {
  KnownShape known{builder_.immediateOf(label), {}, label, false};
  std::vector<Field> order;
  for (const FieldRef& field : fields) {
    order.push_back({builder_.immediateOf(field.feature), Value::small(std::ssize(order))});
    if (!order.back().feature) return std::nullopt;
  }
  if (!known.label) return std::nullopt;
  if (fields.empty()) return known;
  if (!sortFields(order, builder_.program.code.atoms)) {
    diagnostics_.error(ErrorCode::Duplicate, fields.front().span.to(fields.back().span),
                       "a feature is given twice among these fields");
  }

  constant::Shape shape{known.label, {}, order.size()};
  const bool tuple =
      order.front().feature == Value::small(1) && order.back().feature == Value::small(std::ssize(order));
  std::string key = format("({} {}", known.label.bits(), order.size());
  for (const Field& field : order) {
    known.values.push_back(fields[field.value.asSmall()].value);
    if (tuple) continue;
    shape.features.push_back(field.feature);
    key += format(" {}", field.feature.bits());
  }
  known.isCons = tuple && known.label == consAtom && order.size() == 2;
  if (!known.isCons) known.shape = builder_.constant(key, std::move(shape));
  return known;
}

Phrase Actions::record(Ref label, const Parts& fields, Span whole) {
  const std::vector<FieldRef> all = numbered(fields.fields);
  const auto known = knownShape(label, all);
  if (known && all.empty()) return constant(label, whole);
  Draft draft{.opcode = Opcode::ComputedRecord, .span = whole, .a = temporary(), .b = label};
  if (!known) {
    for (const FieldRef& field : all) draft.list.insert(draft.list.end(), {field.feature, field.value});
  } else if (known->isCons) {
    draft = {Opcode::Cons, whole, draft.a, known->values[0], known->values[1]};
  } else {
    draft = {.opcode = Opcode::Record, .span = whole, .a = draft.a, .b = known->shape, .list = known->values};
  }
  const Ref slot = draft.a;
  return {Form::Structure, whole,        builder_.join(fields.code, builder_.emit(std::move(draft))),
          fields.fill,     slot,         Chain<Tail>::none(),
          fields.declares, fields.marker};
}

Phrase Actions::openRecord(Ref label, const Parts& fields, Span whole) {
  const Phrase known = record(label, fields, whole);
  Phrase open = wildcard(whole);
  open.form = Form::Structure;
  const Run take =
      asStatement(libraryCall("TakeFields", {constant(open.value, whole), constant(known.value, whole)}, whole));
  open.fill = builder_.join(known.code, take, known.fill);
  open.declares = known.declares;
  return open;
}

Phrase Actions::cons(const Phrase& head, const Phrase& tail) {
  return record(builder_.immediate(consAtom), field(field(noParts(), head), tail), head.span.to(tail.span));
}

Phrase Actions::list(const Parts& elements, Span whole) {
  const Ref slot = temporary();
  Draft draft{Opcode::List, whole, slot};
  for (const FieldRef& element : fields_.items(elements.fields)) draft.list.push_back(element.value);
  return {Form::Structure,   whole,          builder_.join(elements.code, builder_.emit(std::move(draft))),
          elements.fill,     slot,           Chain<Tail>::none(),
          elements.declares, elements.marker};
}

}  // namespace c488::oz
