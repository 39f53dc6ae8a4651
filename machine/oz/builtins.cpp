#include "machine/oz/builtins.h"

#include <cmath>
#include <utility>

#include "machine/oz/integers.h"
#include "machine/oz/operations.h"
#include "machine/oz/records.h"

namespace c488::oz {
namespace {

template <Kind kind>
bool isA(Value value) {
  return is(value, kind);
}

enum class Elements : bool { Any, Bound };

/// Waits for the whole list. After a wait it goes on from where it had got to.
bool needList(Machine& machine, Value list, Elements elements, std::string_view operation) {
  Value rest = machine.thread->unfinished ? std::exchange(machine.thread->unfinished, {}) : list;
  Value landmark;
  for (std::size_t length = 1; machine.need(rest); ++length) {
    if (rest == nilAtom) return true;
    if (!is(rest, Kind::Cons) || rest == landmark) return machine.typeError(operation, "a list", list);
    if (Value head = rest->head(); elements == Elements::Bound && !machine.need(head)) break;
    if (std::has_single_bit(length)) landmark = rest;
    rest = rest->tail();
    machine.heartbeat.require(4);
  }
  machine.thread->unfinished = rest;
  return false;
}

bool suits(Machine& machine, char letter, Value& value, std::string_view name) {
  switch (letter) {
    case '!': return machine.need(value);
    case 'i': return needKind(machine, value, isInteger, name, "an integer");
    case 'f': return needKind(machine, value, isA<Kind::Float>, name, "a float");
    case 'a':
      return needKind(
          machine, value, [](Value each) { return each.isAtom(); }, name, "an atom");
    case 'l': return needLiteral(machine, value, name);
    case 'k': return needFeature(machine, value, name);
    case 'r': return needRecord(machine, value, name);
    case 'c': return needCell(machine, value, name);
    case 'o': return needKind(machine, value, isA<Kind::Port>, name, "a port");
    case 'p': return needKind(machine, value, isA<Kind::Procedure>, name, "a procedure");
    case '*': return needList(machine, value, Elements::Any, name);
    case '+': return needList(machine, value, Elements::Bound, name);
    default: return true;
  }
}

std::vector<Value> elementsOf(Value list) {
  std::vector<Value> elements;
  for (list = resolved(list); list != nilAtom; list = resolved(list->tail())) elements.push_back(list->head());
  return elements;
}

Value doneIf(bool completed) { return completed ? unitName : Value(); }

template <bool (*holds)(Value)>
Value test(Machine& /*machine*/, Arguments& arguments) {
  return Value::boolean(holds(resolved(arguments[0])));
}

template <double (*function)(double)>
Value onFloat(Machine& machine, Arguments& arguments) {
  return machine.heap.floating(function(arguments[0]->asFloat()));
}

Value browse(Machine& machine, Arguments& arguments) {
  machine.browsed.push_back(arguments[0]);
  return unitName;
}

Value show(Machine& machine, Arguments& arguments) {
  machine.printer.printLine(arguments[0], machine.output, machine.heartbeat);
  return unitName;
}

Value send(Machine& machine, Arguments& arguments) {
  const Value end = machine.heap.variable();
  return doneIf(machine.unify(std::exchange(arguments[0]->content(), end), machine.heap.cons(arguments[1], end)));
}

Value delay(Machine& machine, Arguments& arguments) {
  const bool forEver = !arguments[0].isSmall() && integers::compare(arguments[0], Value::small(0)) > 0;
  return doneIf(machine.sleep(arguments[0].isSmall() ? arguments[0].asSmall() : forEver ? Value::maxSmall : 0));
}

Value power(Machine& machine, Arguments& arguments) {
  const Value base = arguments[0];
  const Value exponent = arguments[1];
  if (is(base, Kind::Float) && is(exponent, Kind::Float))
    return machine.heap.floating(std::pow(base->asFloat(), exponent->asFloat()));
  if (!isInteger(base))
    return doneIf(machine.typeError("Pow", "two integers or two floats", is(base, Kind::Float) ? exponent : base));
  if (!exponent.isSmall() || exponent.asSmall() < 0)
    return doneIf(machine.typeError("Pow", "an integer exponent that is not negative or huge", exponent));
  return integers::power(machine.heap, base, exponent.asSmall());
}

Value floatToInt(Machine& machine, Arguments& arguments) {
  const double number = arguments[0]->asFloat();
  if (!std::isfinite(number)) return doneIf(machine.typeError("FloatToInt", "a finite float", arguments[0]));
  return integers::fromFloat(machine.heap, std::nearbyint(number));
}

Value withFields(Machine& machine, Value label, std::vector<Field> fields) {
  sortFields(fields, machine.atoms);
  return makeRecord(machine.heap, label, fields);
}

/// Adds a field for each `Feature#Value` of the list.
bool addPairs(Machine& machine, Value list, std::vector<Field>& fields, std::string_view operation) {
  for (Value pair : elementsOf(list)) {
    const auto isPair = [](Value value) { return isTuple(value) && labelOf(value) == pairAtom && widthOf(value) == 2; };
    if (!needKind(machine, pair, isPair, operation, "pairs of a feature and a value")) return false;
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
      static_cast<std::size_t>(arguments[1].asSmall()) > machine.heap.maxBytes() / bytesPerField)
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

/// The bytes of a string, or nothing if the thread must stop.
std::optional<std::string> bytesOf(Machine& machine, Value list, std::string_view operation) {
  std::string bytes;
  for (Value character : elementsOf(list)) {
    const auto isCharacter = [](Value value) {
      return value.isSmall() && value.asSmall() >= 0 && value.asSmall() <= UINT8_MAX;
    };
    if (!needKind(machine, character, isCharacter, operation, "a string")) return std::nullopt;
    bytes += static_cast<char>(character.asSmall());
  }
  return bytes;
}

Value stringToAtom(Machine& machine, Arguments& arguments) {
  const auto bytes = bytesOf(machine, arguments[0], "StringToAtom");
  return bytes ? machine.atoms.intern(*bytes) : Value();
}

Value printString(Machine& machine, Arguments& arguments) {
  const auto bytes = bytesOf(machine, arguments[0], "System.printInfo");
  if (bytes) machine.output.write(*bytes);
  return doneIf(bytes.has_value());
}

constexpr auto table = std::to_array<Builtin>({
    {"Browse", "_", browse},
    {"Inspect", "_", browse},
    {"Show", "_", show},
    {"`System.printString`", "+", printString},
    {"Delay", "i", delay},
    {"Wait", "!", [](Machine&, Arguments&) { return unitName; }},
    {"WaitNeeded", "_",
     [](Machine& machine, Arguments& arguments) { return doneIf(machine.awaitNeed(*machine.thread, arguments[0])); }},
    {"NewCell", "_>",
     [](Machine& machine, Arguments& arguments) { return machine.heap.holding(Kind::Cell, arguments[0]); }},
    {"Exchange", "c__",
     [](Machine& machine, Arguments& arguments) {
       return doneIf(machine.unify(arguments[1], std::exchange(arguments[0]->content(), arguments[2])));
     }},
    {"NewPort", "_>",
     [](Machine& machine, Arguments& arguments) { return machine.heap.holding(Kind::Port, arguments[0]); }},
    {"Send", "o_", send},
    {"NewName", ">", [](Machine& machine, Arguments&) { return Value::name(OzName{machine.nextName++}); }},
    {"`OS.rand`", ">",
     [](Machine& machine, Arguments&) { return Value::small(static_cast<std::int64_t>(machine.random())); }},
    {"`OS.srand`", "i",
     [](Machine& machine, Arguments& arguments) {
       machine.random.seed(arguments[0].isSmall() ? arguments[0].bits() : 1);
       return unitName;
     }},
    {"`Time.time`", ">",
     [](Machine& machine, Arguments&) { return Value::small(machine.scheduler.milliseconds() / 1000); }},
    {"`TypeError`", "aa_",
     [](Machine& machine, Arguments& arguments) {
       return doneIf(
           machine.typeError(machine.atoms.spelling(arguments[0]), machine.atoms.spelling(arguments[1]), arguments[2]));
     }},

    {"`SameCell`", "!!>", [](Machine&, Arguments& arguments) { return Value::boolean(arguments[0] == arguments[1]); }},
    {"IsDet", "_>",
     [](Machine&, Arguments& arguments) { return Value::boolean(!is(resolved(arguments[0]), Kind::Unbound)); }},
    {"IsFree", "_>", test<isA<Kind::Unbound>>},
    {"IsNeeded", "_>",
     [](Machine&, Arguments& arguments) {
       return Value::boolean(!is(resolved(arguments[0]), Kind::Unbound) || resolved(arguments[0])->isNeeded());
     }},
    {"IsInt", "!>", test<isInteger>},
    {"IsFloat", "!>", test<isA<Kind::Float>>},
    {"IsAtom", "!>", [](Machine&, Arguments& arguments) { return Value::boolean(arguments[0].isAtom()); }},
    {"IsName", "!>", [](Machine&, Arguments& arguments) { return Value::boolean(arguments[0].isName()); }},
    {"IsBool", "!>", test<isBoolean>},
    {"IsRecord", "!>", test<isRecord>},
    {"IsTuple", "!>", test<isTuple>},
    {"IsProcedure", "!>", test<isA<Kind::Procedure>>},
    {"IsCell", "!>", test<isA<Kind::Cell>>},
    {"IsPort", "!>", test<isA<Kind::Port>>},
    {"ProcedureArity", "p>",
     [](Machine& machine, Arguments& arguments) { return Value::small(machine.codeOf(arguments[0]).arity); }},

    {"Pow", "!!>", power},
    {"Sqrt", "f>", onFloat<std::sqrt>},
    {"Exp", "f>", onFloat<std::exp>},
    {"Log", "f>", onFloat<std::log>},
    {"Sin", "f>", onFloat<std::sin>},
    {"Cos", "f>", onFloat<std::cos>},
    {"Tan", "f>", onFloat<std::tan>},
    {"Atan", "f>", onFloat<std::atan>},
    {"Floor", "f>", onFloat<std::floor>},
    {"Ceil", "f>", onFloat<std::ceil>},
    {"Round", "f>", onFloat<std::nearbyint>},
    {"IntToFloat", "i>",
     [](Machine& machine, Arguments& arguments) { return machine.heap.floating(integers::toFloat(arguments[0])); }},
    {"FloatToInt", "f>", floatToInt},
    {"IntToString", "i>",
     [](Machine& machine,
        Arguments& arguments) { return makeString(machine.heap, integers::toText(arguments[0], machine.heartbeat)); }},
    {"FloatToString", "f>",
     [](Machine& machine,
        Arguments& arguments) { return makeString(machine.heap, floatText(arguments[0]->asFloat())); }},
    {"AtomToString", "a>",
     [](Machine& machine,
        Arguments& arguments) { return makeString(machine.heap, machine.atoms.spelling(arguments[0])); }},
    {"StringToAtom", "+>", stringToAtom},

    {"Label", "r>", [](Machine&, Arguments& arguments) { return labelOf(arguments[0]); }},
    {"Width", "r>",
     [](Machine&, Arguments& arguments) { return Value::small(static_cast<std::int64_t>(widthOf(arguments[0]))); }},
    {"Arity", "r>", arity},
    {"HasFeature", "rk>",
     [](Machine& machine,
        Arguments&
            arguments) { return Value::boolean(static_cast<bool>(fieldOf(arguments[0], arguments[1], machine.atoms))); }},
    {"Adjoin", "rr>", adjoin},
    {"AdjoinAt", "rk_>", adjoinAt},
    {"AdjoinList", "r+>", adjoinList},
    {"MakeTuple", "li>", makeTupleOf},
    {"MakeRecord", "l+>", makeRecordOf},
    {"`List.toRecord`", "l+>", listToRecord},
    {"`List.toTuple`", "l*>",
     [](Machine& machine,
        Arguments& arguments) { return makeTuple(machine.heap, arguments[0], elementsOf(arguments[1])); }},
});

}  // namespace

bool Builtin::call(Machine& machine, Arguments& arguments) const {
  for (std::size_t index = 0; index < signature.size(); ++index) {
    if (!suits(machine, signature[index], arguments.at(index), printName())) return false;
  }
  const Value result = body(machine, arguments);
  return result && (!signature.ends_with('>') || machine.unify(arguments.at(signature.size() - 1), result));
}

std::span<const Builtin> builtins() { return table; }

}  // namespace c488::oz
