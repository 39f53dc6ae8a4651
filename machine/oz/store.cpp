#include "machine/oz/machine.h"
#include "machine/oz/records.h"

// What a thread does to the store, and what the store does to a thread: binding, waiting and exceptions.

namespace c488::oz {

bool Machine::suspendOn(Value variable) {
  scheduler.markNeeded(variable);
  scheduler.addWaiter(*thread, variable);
  thread->state = Thread::State::Suspended;
  return false;
}

bool Machine::awaitNeed(Thread& waiter, Value variable) {
  variable = resolved(variable);
  if (!is(variable, Kind::Unbound) || variable->isNeeded()) return true;
  scheduler.addWaiter(waiter, variable);
  waiter.state = Thread::State::AwaitingNeed;
  return false;
}

bool Machine::unify(Value left, Value right) {
  const bool agree = unifier_.unify(left, right);
  for (const auto& [variable, waiters] : unifier_.bindings()) {
    // Whoever waited looks again, and may find another variable to wait for.
    scheduler.wake(waiters);
    const Value value = resolved(Value(variable));
    if (variable->isNeeded() && is(value, Kind::Unbound)) scheduler.markNeeded(value);
  }
  if (agree) return true;

  const auto [first, second] = unifier_.clash();
  std::string message = format("{} and {} cannot be unified", printer.brief(left), printer.brief(right));
  if (first != resolved(left)) message += format(": {} is not {}", printer.brief(first), printer.brief(second));
  const Field debug{atoms.intern("debug"), unitName};
  return raise(makeRecord(heap, atoms.intern("failure"), {&debug, 1}), FaultCode::Failure, std::move(message));
}

bool Machine::equal(Value left, Value right, bool& answer) {
  answer = unifier_.unify(left, right);
  std::vector<Value> undecided;
  for (const Unifier::Binding& binding : answer ? unifier_.bindings() : std::vector<Unifier::Binding>{}) {
    undecided.emplace_back(binding.variable);
    undecided.push_back(binding.variable->content());
  }
  unifier_.undo();
  for (auto value = undecided.rbegin(); value != undecided.rend(); ++value) {
    if (is(*value, Kind::Unbound)) suspendOn(*value);
  }
  return undecided.empty();
}

bool Machine::raise(Value exception, FaultCode code, std::string message) {
  thread->exception = exception;
  thread->origin = std::make_unique<Trouble>(Trouble{code, std::move(message), {}});
  raising_ = true;
  return false;
}

bool Machine::reraise(Value exception) {
  if (thread->origin == nullptr || resolved(thread->exception) != resolved(exception)) {
    return raise(exception, FaultCode::Exception, "uncaught exception " + printer.brief(exception));
  }
  raising_ = true;
  return false;
}

bool Machine::raiseError(FaultCode code, std::string_view kind, std::initializer_list<Value> details,
                         std::string message) {
  std::vector<Value> parts{atoms.intern(kind)};
  parts.insert(parts.end(), details);
  const std::array<Field, 2> fields{
      {{Value::small(1), makeTuple(heap, atoms.intern("kernel"), parts)}, {atoms.intern("debug"), unitName}}};
  return raise(makeRecord(heap, atoms.intern("error"), fields), code, std::move(message));
}

bool Machine::typeError(std::string_view operation, std::string_view wanted, Value given) {
  return raiseError(FaultCode::Type, "type", {atoms.intern(operation), heap.cons(given, nilAtom), atoms.intern(wanted)},
                    format("`{}` needs {}, but is given {}", operation, wanted, printer.brief(given)));
}

Thread& Machine::spawn(Value procedure, Value argument) {
  const ProcedureCode& code = codeOf(procedure);
  Thread& spawned = scheduler.create(entryOf(code), code.frameSize);
  std::fill_n(spawned.at.fp, code.frameSize, Value());
  std::fill_n(spawned.at.fp, code.arity, argument);
  std::copy_n(procedure->captures().begin(), code.captures, spawned.at.fp + code.arity);
  scheduler.makeRunnable(spawned);
  return spawned;
}

Value Machine::numberedVariable(std::uint32_t identifier) {
  if (identifier >= serials_.size()) serials_.resize(identifier + 1);
  const Value variable = heap.variable(identifier);
  variable->header |= ++serials_[identifier] << Object::serialShift;
  return variable;
}

}  // namespace c488::oz
