#include "machine/oz/records.h"

#include <algorithm>

#include "machine/text/encoding.h"

namespace c488::oz {
namespace {

Value arityOf(Value record) { return is(record, Kind::Record) ? record->arity() : Value(); }

}  // namespace

Value labelOf(Value record) {
  return record.isLiteral() ? record : is(record, Kind::Cons) ? consAtom : record->label();
}

std::size_t widthOf(Value record) { return record.isLiteral() ? 0 : record->fields().size(); }

bool isTuple(Value value) { return isRecord(value) && !arityOf(value); }

Value featureAt(Value record, std::size_t index) {
  const Value arity = arityOf(record);
  return arity ? arity->slot(index) : Value::small(static_cast<std::int64_t>(index) + 1);
}

std::vector<Field> fieldsOf(Value record) {
  std::vector<Field> fields(widthOf(record));
  for (std::size_t index = 0; index < fields.size(); ++index)
    fields[index] = {featureAt(record, index), record->fields()[index]};
  return fields;
}

Value fieldOf(Value record, Value feature, const Atoms& atoms) {
  const Value arity = arityOf(record);
  if (!arity) {
    const bool present = feature.isSmall() && static_cast<std::uint64_t>(feature.asSmall() - 1) < widthOf(record);
    return present ? record->fields()[feature.asSmall() - 1] : Value();
  }
  // Comparing words beats comparing spellings until there are many.
  constexpr std::size_t few = 32;
  const std::span<Value> features = arity->slotsFrom(0);
  const auto found = features.size() <= few && !feature.isObject()
                         ? std::find(features.begin(), features.end(), feature)
                         : std::lower_bound(features.begin(), features.end(), feature,
                                            [&](Value left, Value right) { return atoms.precedes(left, right); });
  return found != features.end() && isSameFeature(*found, feature) ? record->fields()[found - features.begin()]
                                                                   : Value();
}

bool haveSameShape(Object& left, Object& right) {
  if (left.label() != right.label() || left.size() != right.size()) return false;
  if (left.arity() == right.arity()) return true;
  return left.arity() && right.arity() &&
         std::ranges::equal(left.arity()->slotsFrom(0), right.arity()->slotsFrom(0), isSameFeature);
}

bool sortFields(std::vector<Field>& fields, const Atoms& atoms) {
  std::stable_sort(fields.begin(), fields.end(),
                   [&](const Field& left, const Field& right) { return atoms.precedes(left.feature, right.feature); });
  const auto kept = std::unique(fields.rbegin(), fields.rend(), [](const Field& left, const Field& right) {
    return isSameFeature(left.feature, right.feature);
  });
  const bool allDistinct = kept == fields.rend();
  fields.erase(fields.begin(), kept.base());
  return allDistinct;
}

Value makeTuple(Heap& heap, Value label, std::span<const Value> values) {
  if (values.empty()) return label;
  if (label == consAtom && values.size() == 2) return heap.cons(values[0], values[1]);
  Object* tuple = heap.allocate(Kind::Record, values.size() + 2);
  tuple->label() = label;
  tuple->arity() = {};
  std::copy(values.begin(), values.end(), tuple->fields().begin());
  return Value(tuple);
}

Value makeRecord(Heap& heap, Value label, std::span<const Field> fields) {
  std::vector<Value> values(fields.size());
  std::transform(fields.begin(), fields.end(), values.begin(), [](const Field& field) { return field.value; });
  const bool tuple = fields.empty() || (fields.front().feature == Value::small(1) &&
                                        fields.back().feature == Value::small(std::ssize(fields)));
  if (tuple) return makeTuple(heap, label, values);

  Object* arity = heap.allocate(Kind::Arity, fields.size());
  std::transform(fields.begin(), fields.end(), arity->slots(), [](const Field& field) { return field.feature; });
  const Value record = makeTuple(heap, nilAtom, values);
  record->label() = label;
  record->arity() = Value(arity);
  return record;
}

Value makeList(Heap& heap, std::span<const Value> values) {
  Value list = nilAtom;
  for (auto value = values.rbegin(); value != values.rend(); ++value) list = heap.cons(*value, list);
  return list;
}

Value makeString(Heap& heap, std::string_view text) {
  std::vector<Value> characters;
  for (; !text.empty(); text.remove_prefix(firstCharacter(text).size()))
    characters.push_back(Value::small(codePointOf(text)));
  return makeList(heap, characters);
}

std::vector<Value> elementsOf(Value list) {
  std::vector<Value> elements;
  for (list = resolved(list); list != nilAtom; list = resolved(list->tail())) elements.push_back(list->head());
  return elements;
}

}  // namespace c488::oz
