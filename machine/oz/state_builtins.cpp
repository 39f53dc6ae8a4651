#include <utility>

#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"

namespace c488::oz {
namespace {

Value send(Machine& machine, Arguments& arguments) {
  const Value end = machine.heap.variable();
  return doneIf(machine.unify(std::exchange(arguments[0]->content(), end), machine.heap.cons(arguments[1], end)));
}

/// `{`Unseal` Who Type Chunk}` gives the tuple that was sealed.
Value unseal(Machine& machine, Arguments& arguments) {
  if (isChunkOf(arguments[2], arguments[1])) return makeTuple(machine.heap, arguments[1], Chunk{arguments[2]}.parts());
  const std::string& type = machine.atoms.spelling(arguments[1]);
  return doneIf(machine.typeError(machine.atoms.spelling(arguments[0]),
                                  (type == "array" || type == "object" ? "an " : "a ") + type, arguments[2]));
}

Value filledTuple(Machine& machine, Arguments& arguments) {
  if (!arguments[0].isSmall() ||
      static_cast<std::size_t>(arguments[0].asSmall()) > machine.heap.maxBytes() / sizeof(Value))
    throw HeapExhausted{};
  return makeTuple(machine.heap, pairAtom, std::vector(arguments[0].asSmall(), arguments[1]));
}

Value dictionaryRecord(Machine& machine, Arguments& arguments) {
  std::vector<Field> entries = entriesOf({arguments[1]});
  sortFields(entries, machine.atoms);
  return makeRecord(machine.heap, arguments[0], entries);
}

constexpr auto stateTable = std::to_array<Builtin>({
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
    {"IsProcedure", "!>", test<isA<Kind::Procedure>>},
    {"IsCell", "!>", test<isA<Kind::Cell>>},
    {"IsPort", "!>", test<isA<Kind::Port>>},
    {"ProcedureArity", "p>",
     [](Machine& machine, Arguments& arguments) { return Value::small(machine.codeOf(arguments[0]).arity); }},
    {"`Same`", "__>",
     [](Machine&, Arguments& arguments) { return Value::boolean(resolved(arguments[0]) == resolved(arguments[1])); }},
    {"`Seal`", "rlr>",
     [](Machine& machine, Arguments& arguments) {
       return seal(machine.heap, arguments[0], arguments[1], arguments[2]);
     }},
    {"`Unseal`", "aa!>", unseal},
    {"`ChunkType`", "!>",
     [](Machine&, Arguments& arguments) {
       return is(arguments[0], Kind::Chunk) ? Chunk{arguments[0]}.type() : unitName;
     }},
    {"`FilledTuple`", "i_>", filledTuple},
    {"`Dictionary.toRecord`", "ld>", dictionaryRecord},
    {"`Dictionary.remove`", "dk",
     [](Machine&, Arguments& arguments) {
       removeEntry({arguments[0]}, arguments[1]);
       return unitName;
     }},
});

}  // namespace

std::span<const Builtin> stateBuiltins() { return stateTable; }

}  // namespace c488::oz
