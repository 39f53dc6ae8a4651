#include <utility>

#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"
#include "machine/oz/shared_table.h"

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
      static_cast<std::uint64_t>(arguments[0].asSmall()) > machine.heap.maxBytes() / sizeof(Value))
    throw HeapExhausted{};
  return makeTuple(machine.heap, pairAtom, std::vector(arguments[0].asSmall(), arguments[1]));
}

Value recordOfEntries(Machine& machine, Value label, std::vector<Field> entries) {
  sortFields(entries, machine.atoms);
  return makeRecord(machine.heap, label, entries);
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
     [](Machine& machine, Arguments& arguments) { return Value::small(machine.arityOf(arguments[0])); }},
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
    {"`Dictionary.toRecord`", "ld>",
     [](Machine& machine, Arguments& arguments) {
       return recordOfEntries(machine, arguments[0], entriesOf({arguments[1]}));
     }},
    {"`Table.toRecord`", "l!>",
     [](Machine& machine, Arguments& arguments) {
       return recordOfEntries(machine, arguments[0], shared_table::entriesOf(arguments[1]));
     }},
    {"`Table.with`", "!k!>",
     [](Machine& machine, Arguments& arguments) {
       return shared_table::with(machine.heap, arguments[0], {arguments[1], arguments[2]});
     }},
    {"`Table.find`", "!k>",
     [](Machine&, Arguments& arguments) {
       const Value item = shared_table::find(arguments[0], arguments[1]);
       return item ? item : unitName;
     }},
    {"`Dictionary.remove`", "dk",
     [](Machine&, Arguments& arguments) {
       removeEntry({arguments[0]}, arguments[1]);
       return unitName;
     }},
});

}  // namespace

std::span<const Builtin> stateBuiltins() { return stateTable; }

}  // namespace c488::oz
