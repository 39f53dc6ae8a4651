#include "machine/oz/operations.h"

#include <utility>

#include "machine/oz/chunks.h"
#include "machine/oz/integers.h"
#include "machine/oz/subset.h"
#include "machine/text/words.h"

namespace c488::oz {
namespace {

Value mismatch(Machine& machine, Opcode operation, std::string_view wanted, Value left, Value right) {
  const std::string_view symbol = symbolOf(operation);
  const std::array operands{left, right};
  const bool hasCell = is(left, Kind::Cell) || is(right, Kind::Cell);
  const bool dividesIntegers = operation == Opcode::Divide && isInteger(left) && isInteger(right);
  const std::string_view hint = hasCell ? "; `@` reads a cell" : dividesIntegers ? "; `div` divides integers" : "";
  machine.raiseError(FaultCode::Type, "type",
                     {machine.atoms.intern(symbol), makeList(machine.heap, operands), machine.atoms.intern(wanted)},
                     format("`{}` needs {}, but is given {} and {}{}", symbol, wanted, machine.printer.brief(left),
                            machine.printer.brief(right), hint));
  return {};
}

/// Needing both at once lets two lazy computations start together.
bool needBoth(Machine& machine, Value& left, Value& right) {
  right = resolved(right);
  if (is(right, Kind::Unbound)) machine.scheduler.markNeeded(right);
  return machine.need(left) && machine.need(right);
}

template <typename Ordered>
bool holds(Opcode comparison, const Ordered& left, const Ordered& right) {
  switch (comparison) {
    case Opcode::Less: return left < right;
    case Opcode::AtMost: return left <= right;
    case Opcode::Greater: return left > right;
    default: return left >= right;
  }
}

/// One of Mozart's modules is a record whose label is its name. One that is left out is the name alone.
bool isModule(const Machine& machine, Value holder) {
  if (!isRecord(holder) || !labelOf(holder).isAtom()) return false;
  const std::string& label = machine.atoms.spelling(labelOf(holder));
  return isMozartModule(label) || (holder.isAtom() && !label.empty() && label.front() >= 'A' && label.front() <= 'Z');
}

/// `Container#Key`, which stands for an item as a cell does for its content.
bool isItemReference(Machine& machine, Value& reference, std::string_view operation) {
  if (!needKind(machine, reference, isPairOfTwo, operation, "a cell")) return false;
  Value container = reference->fields()[0];
  return machine.need(container) && (isContainer(container) || machine.typeError(operation, "a cell", reference));
}

std::string moduleLacks(const Machine& machine, Value module, std::string_view wanted) {
  const std::string& name = machine.atoms.spelling(labelOf(module));
  const std::string start = format("there is no `{}.{}`", excerpt(name), excerpt(wanted));
  if (const auto part = partOutsideSubset(name)) return format("{}: {} are not in this subset of Oz", start, *part);
  NearestName nearest(wanted);
  for (const Field& field : fieldsOf(module)) {
    if (field.feature.isAtom()) nearest.consider(machine.atoms.spelling(field.feature));
  }
  return nearest.best() ? format("{} in this subset of Oz; the nearest is `{}`", start, *nearest.best())
                        : start + " in this subset of Oz";
}

Value lacks(Machine& machine, Value holder, Value feature) {
  const std::string shown = machine.printer.brief(feature);
  if (isChunkOf(holder, arrayAtom)) {
    const std::span<Value> parts = Chunk{holder}.parts();
    machine.raiseError(
        FaultCode::Type, "array", {holder, feature},
        format("the array has no index {}: it has {}, from {}", shown,
               counted(static_cast<std::int64_t>(widthOf(parts[1])), "item"), machine.printer.brief(parts[0])));
  } else if (isChunkOf(holder, dictionaryAtom)) {
    machine.raiseError(FaultCode::Type, "dict", {holder, feature}, "the dictionary has no key " + shown);
  } else if (isModule(machine, holder) && feature.isAtom()) {
    // Mozart may well have this field. A handler that ran here would give a result that Mozart never does.
    machine.thread->catchers.clear();
    machine.raiseError(FaultCode::Type, ".", {holder, feature},
                       moduleLacks(machine, holder, machine.atoms.spelling(feature)));
  } else {
    machine.raiseError(FaultCode::Type, ".", {holder, feature},
                       format("{} has no feature {}", machine.printer.brief(holder), shown));
  }
  return {};
}

}  // namespace

Value calculate(Machine& machine, Opcode operation, Value left, Value right) {
  if (!needBoth(machine, left, right)) return {};
  const bool divides = operation == Opcode::Div || operation == Opcode::Mod;
  if (isInteger(left) && isInteger(right) && operation != Opcode::Divide) {
    if (!divides || right != Value::small(0)) return integers::calculate(machine.heap, operation, left, right);
    machine.raiseError(FaultCode::ZeroDivide, operation == Opcode::Div ? "div0" : "mod0", {left},
                       format("{} {} 0 divides by zero", machine.printer.brief(left), symbolOf(operation)));
    return {};
  }
  if (divides) return mismatch(machine, operation, "two integers", left, right);
  if (!is(left, Kind::Float) || !is(right, Kind::Float)) {
    return mismatch(machine, operation, operation == Opcode::Divide ? "two floats" : "two integers or two floats", left,
                    right);
  }
  const double first = left->asFloat();
  const double second = right->asFloat();
  switch (operation) {
    case Opcode::Add: return machine.heap.floating(first + second);
    case Opcode::Subtract: return machine.heap.floating(first - second);
    case Opcode::Multiply: return machine.heap.floating(first * second);
    default: return machine.heap.floating(first / second);
  }
}

Value negate(Machine& machine, Value number) {
  if (!needKind(
          machine, number, [](Value value) { return isInteger(value) || is(value, Kind::Float); }, "~", "a number"))
    return {};
  if (is(number, Kind::Float)) return machine.heap.floating(-number->asFloat());
  return integers::calculate(machine.heap, Opcode::Subtract, Value::small(0), number);
}

Value compare(Machine& machine, Opcode comparison, Value left, Value right) {
  if (comparison == Opcode::Equal || comparison == Opcode::NotEqual) {
    bool same = false;
    return machine.equal(left, right, same) ? Value::boolean(same == (comparison == Opcode::Equal)) : Value();
  }
  if (!needBoth(machine, left, right)) return {};
  if (isInteger(left) && isInteger(right)) return Value::boolean(holds(comparison, integers::compare(left, right), 0));
  if (is(left, Kind::Float) && is(right, Kind::Float))
    return Value::boolean(holds(comparison, left->asFloat(), right->asFloat()));
  if (left.isAtom() && right.isAtom())
    return Value::boolean(holds(comparison, machine.atoms.spelling(left), machine.atoms.spelling(right)));
  return mismatch(machine, comparison, "two integers, two floats or two atoms", left, right);
}

Value select(Machine& machine, Value holder, Value feature) {
  if (!needHolder(machine, holder, ".") || !needFeature(machine, feature, ".")) return {};
  const Value field = lookUp(holder, feature, machine.atoms);
  return field ? field : lacks(machine, holder, feature);
}

Value put(Machine& machine, Value container, Value key, Value item) {
  if (!machine.need(container) || !needFeature(machine, key, ":=")) return {};
  if (!isContainer(container)) {
    machine.typeError("X.F := …", "an array or a dictionary (for a cell in a record, write `(X.F) := …`)", container);
    return {};
  }
  if (Value* place = placeOf({container}, key)) return std::exchange(*place, item);
  if (isChunkOf(container, arrayAtom)) return lacks(machine, container, key);
  addEntry(machine.heap, {container}, key, item);
  return unitName;
}

Value access(Machine& machine, Value reference) {
  if (!isItemReference(machine, reference, "@")) return {};
  return select(machine, reference->fields()[0], reference->fields()[1]);
}

Value exchange(Machine& machine, Value reference, Value item) {
  if (!isItemReference(machine, reference, ":=")) return {};
  return put(machine, reference->fields()[0], reference->fields()[1], item);
}

bool raiseNoMatch(Machine& machine, Value subject) {
  return machine.raiseError(FaultCode::NoMatch, "noElse", {unitName, unitName, subject},
                            "no pattern matches " + machine.printer.brief(subject));
}

bool raiseNoElse(Machine& machine) {
  return machine.raiseError(FaultCode::NoMatch, "noElse", {unitName, unitName, Value::boolean(false)},
                            "the condition is false, and this `if` has no `else` to give a value");
}

Value computeRecord(Machine& machine, Value label, std::span<const Value> parts) {
  constexpr std::string_view operation = "record";
  if (!needLiteral(machine, label, operation)) return {};
  std::vector<Field> fields;
  for (std::size_t index = 0; index < parts.size(); index += 2) {
    if (!needFeature(machine, fields.emplace_back(Field{parts[index], parts[index + 1]}).feature, operation)) return {};
  }
  const bool distinct = sortFields(fields, machine.atoms);
  const Value record = makeRecord(machine.heap, label, fields);
  if (distinct) return record;
  machine.raiseError(FaultCode::Type, "recordConstruction", {label, record},
                     format("a feature is given twice in {}", machine.printer.brief(record)));
  return {};
}

bool needKind(Machine& machine, Value& value, bool (*isRight)(Value), std::string_view operation,
              std::string_view wanted) {
  return machine.need(value) && (isRight(value) || machine.typeError(operation, wanted, value));
}

bool needRecord(Machine& machine, Value& value, std::string_view operation) {
  return needKind(machine, value, isRecord, operation, "a record");
}

bool needHolder(Machine& machine, Value& value, std::string_view operation) {
  return needKind(
      machine, value, [](Value each) { return isRecord(each) || is(each, Kind::Chunk); }, operation, "a record");
}

bool needFeature(Machine& machine, Value& value, std::string_view operation) {
  return needKind(machine, value, isFeature, operation, "a feature");
}

bool needLiteral(Machine& machine, Value& value, std::string_view operation) {
  return needKind(
      machine, value, [](Value each) { return each.isLiteral(); }, operation, "an atom or a name");
}

bool needCell(Machine& machine, Value& value, std::string_view operation) {
  return needKind(
      machine, value, [](Value each) { return is(each, Kind::Cell); }, operation, "a cell");
}

}  // namespace c488::oz
