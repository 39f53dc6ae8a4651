#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"
#include "machine/oz/thrown.h"

namespace c488::oz {
namespace {

Value withFields(Machine& machine, Value label, std::vector<Field> fields) {
  sortFields(fields, machine.atoms);
  return makeRecord(machine.heap, label, fields);
}

/// Adds a field for each `Feature#Value` of the list.
bool addPairs(Machine& machine, Value list, std::vector<Field>& fields, std::string_view operation) {
  for (Value pair : elementsOf(list)) {
    if (!needKind(machine, pair, isPairOfTwo, operation, "pairs of a feature and a value")) return false;
    if (!needFeature(machine, fields.emplace_back(Field{pair->fields()[0], pair->fields()[1]}).feature, operation))
      return false;
  }
  return true;
}

Value adjoin(Machine& machine, Arguments& arguments) {
  std::vector<Field> fields = fieldsOf(arguments[0]);
  for (const Field& field : fieldsOf(arguments[1])) fields.push_back(field);
  return withFields(machine, labelOf(arguments[1]), std::move(fields));
}

Value adjoinAt(Machine& machine, Arguments& arguments) {
  std::vector<Field> fields = fieldsOf(arguments[0]);
  fields.push_back({arguments[1], arguments[2]});
  return withFields(machine, labelOf(arguments[0]), std::move(fields));
}

Value adjoinList(Machine& machine, Arguments& arguments) {
  std::vector<Field> fields = fieldsOf(arguments[0]);
  return addPairs(machine, arguments[1], fields, "AdjoinList")
             ? withFields(machine, labelOf(arguments[0]), std::move(fields))
             : Value();
}

Value listToRecord(Machine& machine, Arguments& arguments) {
  std::vector<Field> fields;
  if (!addPairs(machine, arguments[1], fields, "List.toRecord")) return {};
  std::vector<Value> parts;
  for (const Field& field : fields) parts.insert(parts.end(), {field.feature, field.value});
  return computeRecord(machine, arguments[0], parts);
}

Value makeRecordOf(Machine& machine, Arguments& arguments) {
  std::vector<Value> parts;
  for (const Value feature : elementsOf(arguments[1])) parts.insert(parts.end(), {feature, machine.heap.variable()});
  return computeRecord(machine, arguments[0], parts);
}

Value makeTupleOf(Machine& machine, Arguments& arguments) {
  if (integers::compare(arguments[1], Value::small(0)) < 0)
    return doneIf(machine.typeError("MakeTuple", "a width that is not negative", arguments[1]));
  constexpr std::size_t bytesPerField = 3 * sizeof(Value);
  if (!arguments[1].isSmall() ||
      static_cast<std::uint64_t>(arguments[1].asSmall()) > machine.heap.maxBytes() / bytesPerField)
    throw HeapExhausted{};
  std::vector<Value> values(arguments[1].asSmall());
  for (Value& value : values) value = machine.heap.variable();
  return makeTuple(machine.heap, arguments[0], values);
}

Value arity(Machine& machine, Arguments& arguments) {
  std::vector<Value> features(widthOf(arguments[0]));
  for (std::size_t index = 0; index < features.size(); ++index) features[index] = featureAt(arguments[0], index);
  return makeList(machine.heap, features);
}

Value hasFeature(Machine& machine, Arguments& arguments) {
  return Value::boolean(static_cast<bool>(lookUp(arguments[0], arguments[1], machine.atoms)));
}

Value waitOr(Machine& machine, Arguments& arguments) {
  const std::vector<Field> fields = fieldsOf(arguments[0]);
  if (fields.empty()) return doneIf(machine.typeError("Record.waitOr", "a record with fields", arguments[0]));
  for (const Field& field : fields) {
    if (!is(resolved(field.value), Kind::Unbound) || isFailed(resolved(field.value))) return field.feature;
  }
  for (const Field& field : fields) machine.scheduler.markNeeded(resolved(field.value));
  for (const Field& field : fields) machine.suspendOn(resolved(field.value));
  return {};
}

constexpr auto recordTable = std::to_array<Builtin>({
    {"IsAtom", "!>", [](Machine&, Arguments& arguments) { return Value::boolean(arguments[0].isAtom()); }},
    {"IsName", "!>", [](Machine&, Arguments& arguments) { return Value::boolean(arguments[0].isName()); }},
    {"IsBool", "!>", test<isBoolean>},
    {"IsRecord", "!>", test<isRecord>},
    {"IsTuple", "!>", test<isTuple>},
    {"Label", "r>", [](Machine&, Arguments& arguments) { return labelOf(arguments[0]); }},
    {"Width", "r>",
     [](Machine&, Arguments& arguments) { return Value::small(static_cast<std::int64_t>(widthOf(arguments[0]))); }},
    {"Arity", "r>", arity},
    {"HasFeature", "hk>", hasFeature},
    {"`Record.waitOr`", "r>", waitOr},
    {"Adjoin", "rr>", adjoin},
    {"AdjoinAt", "rk_>", adjoinAt},
    {"AdjoinList", "r+>", adjoinList},
    {"MakeTuple", "li>", makeTupleOf},
    {"MakeRecord", "l+>", makeRecordOf},
    {"`List.toRecord`", "l+>", listToRecord},
    {"`List.toTuple`", "l*>",
     [](Machine& machine, Arguments& arguments) {
       return makeTuple(machine.heap, arguments[0], elementsOf(arguments[1]));
     }},
});

}  // namespace

std::span<const Builtin> recordBuiltins() { return recordTable; }

}  // namespace c488::oz
