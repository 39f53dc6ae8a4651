#include <utility>

#include "machine/oz/builtin_tables.h"

namespace c488::oz {
namespace {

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
  if (machine.setback() == Outcome::Suspended) machine.thread->unfinished = rest;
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
    case 'h': return needHolder(machine, value, name);
    case 'd':
      return machine.need(value) &&
             (isChunkOf(value, dictionaryAtom) || machine.typeError(name, "a dictionary", value));
    case 't':
      return machine.need(value) &&
             (isChunkOf(value, machine.atoms.intern("thread")) || machine.typeError(name, "a thread", value));
    case 'c': return needCell(machine, value, name);
    case 'o': return needKind(machine, value, isA<Kind::Port>, name, "a port");
    case 'p': return needKind(machine, value, isA<Kind::Procedure>, name, "a procedure");
    case '*': return needList(machine, value, Elements::Any, name);
    case '+': return needList(machine, value, Elements::Bound, name);
    default: return true;
  }
}

}  // namespace

bool Builtin::call(Machine& machine, Arguments& arguments) const {
  for (std::size_t index = 0; index < signature.size(); ++index) {
    if (!suits(machine, signature[index], arguments.at(index), printName())) return false;
  }
  const Value result = body(machine, arguments);
  return result && (!signature.ends_with('>') || machine.unify(arguments.at(signature.size() - 1), result));
}

std::span<const Builtin> builtins() {
  static const std::vector<Builtin> all = [] {
    std::vector<Builtin> rows;
    for (const auto table :
         {textBuiltins(), threadBuiltins(), numberBuiltins(), recordBuiltins(), stateBuiltins(), fileBuiltins()})
      rows.insert(rows.end(), table.begin(), table.end());
    return rows;
  }();
  return all;
}

}  // namespace c488::oz
