#include <cmath>

#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"

namespace c488::oz {
namespace {

template <double (*function)(double)>
Value onFloat(Machine& machine, Arguments& arguments) {
  return machine.heap.floating(function(arguments[0]->asFloat()));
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

constexpr auto numberTable = std::to_array<Builtin>({
    {"IsInt", "!>", test<isInteger>},
    {"IsFloat", "!>", test<isA<Kind::Float>>},
    {"`OS.rand`", ">",
     [](Machine& machine, Arguments&) { return Value::small(static_cast<std::int64_t>(machine.random())); }},
    {"`OS.srand`", "i",
     [](Machine& machine, Arguments& arguments) {
       machine.random.seed(arguments[0].isSmall() ? arguments[0].bits() : 1);
       return unitName;
     }},
    {"Pow", "!!>", power},
    {"Sqrt", "f>", onFloat<std::sqrt>},
    {"Exp", "f>", onFloat<std::exp>},
    {"Log", "f>", onFloat<std::log>},
    {"Sin", "f>", onFloat<std::sin>},
    {"Cos", "f>", onFloat<std::cos>},
    {"Tan", "f>", onFloat<std::tan>},
    {"Atan", "f>", onFloat<std::atan>},
    {"Asin", "f>", onFloat<std::asin>},
    {"Acos", "f>", onFloat<std::acos>},
    {"Atan2", "ff>",
     [](Machine& machine, Arguments& arguments) {
       return machine.heap.floating(std::atan2(arguments[0]->asFloat(), arguments[1]->asFloat()));
     }},
    {"Floor", "f>", onFloat<std::floor>},
    {"Ceil", "f>", onFloat<std::ceil>},
    {"Round", "f>", onFloat<std::round>},
    {"IntToFloat", "i>",
     [](Machine& machine, Arguments& arguments) { return machine.heap.floating(integers::toFloat(arguments[0])); }},
    {"FloatToInt", "f>", floatToInt},
});

}  // namespace

std::span<const Builtin> numberBuiltins() { return numberTable; }

}  // namespace c488::oz
