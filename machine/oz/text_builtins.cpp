#include <cstdlib>

#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"
#include "machine/text/encoding.h"

namespace c488::oz {
namespace {

Value browse(Machine& machine, Arguments& arguments) {
  machine.browsed.push_back(arguments[0]);
  return unitName;
}

Value show(Machine& machine, Arguments& arguments) {
  machine.printer.printLine(arguments[0], machine.output, machine.heartbeat);
  return unitName;
}

bool isCharacter(Value value) { return value.isSmall() && isCodePoint(value.asSmall()); }

Value stringToAtom(Machine& machine, Arguments& arguments) {
  const auto text = textOf(machine, arguments[0], "StringToAtom");
  return text ? machine.atoms.intern(*text) : Value();
}

Value parseFloat(Machine& machine, Arguments& arguments) {
  const auto text = textOf(machine, arguments[0], "StringToFloat");
  return text ? machine.heap.floating(std::strtod(text->c_str(), nullptr)) : Value();
}

/// As a program would write it, so with no `+` in its exponent.
template <int digits>
Value floatToString(Machine& machine, Arguments& arguments) {
  std::string text = floatText(arguments[0]->asFloat(), digits);
  std::erase(text, '+');
  return makeString(machine.heap, text);
}

Value printString(Machine& machine, Arguments& arguments) {
  const auto text = textOf(machine, arguments[0], "System.printInfo");
  if (text) machine.output.write(*text);
  return doneIf(text.has_value());
}

Value shown(Machine& machine, Arguments& arguments) {
  const std::size_t longest = machine.heap.maxBytes() / (3 * sizeof(Value));
  const std::string text = machine.printer.text(arguments[0], longest, machine.heartbeat);
  if (text.size() >= longest) throw HeapExhausted{};
  return makeString(machine.heap, text);
}

/// Raises the exception. The message is the parts of a list: atoms as they are spelt, and `v(X)` as X is shown.
Value complain(Machine& machine, Arguments& arguments) {
  std::string message;
  for (Value part : elementsOf(arguments[1])) {
    part = resolved(part);
    message += part.isAtom() ? machine.atoms.spelling(part) : machine.printer.brief(part->fields()[0]);
  }
  return doneIf(machine.raise(arguments[0], FaultCode::Type, std::move(message)));
}

constexpr auto textTable = std::to_array<Builtin>({
    {"Browse", "_", browse},
    {"Inspect", "_", browse},
    {"Show", "_", show},
    {"`System.printString`", "+", printString},
    {"`Shown`", "_>", shown},
    {"`Complain`", "_+", complain},
    {"`TypeError`", "aa_",
     [](Machine& machine, Arguments& arguments) {
       return doneIf(
           machine.typeError(machine.atoms.spelling(arguments[0]), machine.atoms.spelling(arguments[1]), arguments[2]));
     }},
    {"`RaiseNoMatch`", "_",
     [](Machine& machine, Arguments& arguments) { return doneIf(raiseNoMatch(machine, arguments[0])); }},
    {"`RaiseNoElse`", "", [](Machine& machine, Arguments&) { return doneIf(raiseNoElse(machine)); }},
    {"IsChar", "!>", test<isCharacter>},
    {"IntToString", "i>",
     [](Machine& machine, Arguments& arguments) {
       return makeString(machine.heap, integers::toText(arguments[0], machine.heartbeat));
     }},
    {"FloatToString", "f>", floatToString<6>},
    {"`FloatText`", "f>", floatToString<5>},
    {"`ParseFloat`", "+>", parseFloat},
    {"AtomToString", "a>",
     [](Machine& machine, Arguments& arguments) {
       return makeString(machine.heap, machine.atoms.spelling(arguments[0]));
     }},
    {"StringToAtom", "+>", stringToAtom},
});

}  // namespace

std::optional<std::string> textOf(Machine& machine, Value list, std::string_view operation) {
  std::string text;
  for (Value character : elementsOf(list)) {
    if (!needKind(machine, character, isCharacter, operation, "a string")) return std::nullopt;
    text += utf8Of(static_cast<char32_t>(character.asSmall()));
  }
  return text;
}

std::span<const Builtin> textBuiltins() { return textTable; }

}  // namespace c488::oz
