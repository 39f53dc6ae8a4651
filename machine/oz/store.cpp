#include <utility>

#include "machine/oz/machine.h"
#include "machine/oz/records.h"
#include "machine/oz/thrown.h"

// What a thread does to the store, and what the store does to a thread: binding, waiting and exceptions.

namespace c488::oz {
namespace {

constexpr StepCount workInAPair = 8;
/// Finding the whole chain for an exception that is caught would make deep recursion quadratic.
constexpr std::size_t callsKeptWhenCaught = 32;

}  // namespace

bool Machine::suspendOn(Value variable) {
  if (isFailed(variable)) return raiseAgain(thrownBy(variable));
  scheduler.markNeeded(variable);
  scheduler.addWaiter(*thread, variable);
  thread->state = Thread::State::Suspended;
  setback_ = Outcome::Suspended;
  return false;
}

bool Machine::awaitNeed(Thread& waiter, Value variable) {
  variable = resolved(variable);
  if (!is(variable, Kind::Unbound) || variable->isNeeded()) return true;
  scheduler.addWaiter(waiter, variable);
  waiter.state = Thread::State::AwaitingNeed;
  setback_ = Outcome::Suspended;
  return false;
}

bool Machine::sleep(std::int64_t milliseconds) {
  delay_ = milliseconds;
  setback_ = Outcome::Sleeps;
  return false;
}

bool Machine::unify(Value left, Value right) {
  // A built-in procedure's result nearly always goes to a new variable.
  if (is(left, Kind::Unbound) && !left->content() && !left->isReadOnly() && !is(resolved(right), Kind::Unbound)) {
    left->setKind(Kind::Bound);
    left->content() = resolved(right);
    return true;
  }
  const bool agree = unifier_.unify(left, right);
  for (const Unifier::Binding& binding : unifier_.bindings()) {
    if (!binding.variable->isReadOnly()) continue;
    unifier_.undo();
    return suspendOn(Value(binding.variable));
  }
  for (const auto& [variable, waiters] : unifier_.bindings()) {
    // Whoever waited looks again, and may find another variable to wait for.
    scheduler.wake(waiters);
    const Value value = resolved(Value(variable));
    if (variable->isNeeded() && is(value, Kind::Unbound)) scheduler.markNeeded(value);
  }
  heartbeat.require(workInAPair * unifier_.pairsCompared());
  if (agree) return true;

  const auto [first, second] = unifier_.clash();
  std::string message = format("{} and {} cannot be unified", printer.brief(left), printer.brief(right));
  if (first != resolved(left)) message += format(": {} is not {}", printer.brief(first), printer.brief(second));
  return fail(std::move(message));
}

Value Machine::labelled(std::string_view label, Value detail) {
  const std::array<Field, 2> fields{{{Value::small(1), detail}, {atoms.intern("debug"), unitName}}};
  return makeRecord(heap, atoms.intern(label), fields);
}

bool Machine::fail(std::string message) {
  const Field debug{atoms.intern("debug"), unitName};
  return raise(makeRecord(heap, atoms.intern("failure"), {&debug, 1}), FaultCode::Failure, std::move(message));
}

// Two values are equal if unifying them would bind nothing. If it would, those bindings are all that is left to decide:
// once `1|2|X == 1|2|3|nil` has waited for X, it goes on as `X == 3|nil`.
bool Machine::equal(Value left, Value right, bool& answer) {
  const Value unfinished = std::exchange(thread->unfinished, {});
  answer = unfinished ? unifier_.unify(unfinished->head(), unfinished->tail()) : unifier_.unify(left, right);
  std::vector<Value> variables;
  std::vector<Value> values;
  for (const Unifier::Binding& binding :
       answer ? std::span(unifier_.bindings()) : std::span<const Unifier::Binding>()) {
    variables.emplace_back(binding.variable);
    values.push_back(binding.variable->content());
  }
  unifier_.undo();
  heartbeat.require(workInAPair * unifier_.pairsCompared());
  if (variables.empty()) return true;
  for (const std::vector<Value>* side : {&variables, &values}) {
    if (const auto failed = std::ranges::find_if(*side, isFailed); failed != side->end()) return suspendOn(*failed);
  }
  for (std::size_t index = variables.size(); index-- > 0;) {
    if (is(values[index], Kind::Unbound)) suspendOn(values[index]);
    suspendOn(variables[index]);
  }
  if (isStructure(left) && isStructure(right))
    thread->unfinished = heap.cons(makeTuple(heap, pairAtom, variables), makeTuple(heap, pairAtom, values));
  return false;
}

bool Machine::raise(Value exception, FaultCode code, std::string message) {
  const std::size_t calls = thread->catchers.empty() ? SIZE_MAX : callsKeptWhenCaught;
  thread->thrown =
      makeThrown(heap, exception, {code, std::move(message), thread->callChain(instructions_.data(), calls)});
  setback_ = Outcome::Raised;
  return false;
}

// Its chain of calls goes on from where it was first raised to where it is needed.
bool Machine::raiseAgain(Value thrown) {
  Trouble trouble = troubleOf(thrown);
  trouble.chain.resize(std::min(trouble.chain.size(), callsKeptWhenCaught));
  std::ranges::copy(thread->callChain(instructions_.data(), callsKeptWhenCaught), std::back_inserter(trouble.chain));
  thread->thrown = makeThrown(heap, exceptionOf(thrown), trouble);
  setback_ = Outcome::Raised;
  return false;
}

bool Machine::raiseError(FaultCode code, std::string_view kind, std::initializer_list<Value> details,
                         std::string message) {
  std::vector<Value> parts{atoms.intern(kind)};
  parts.insert(parts.end(), details);
  return raise(labelled("error", makeTuple(heap, atoms.intern("kernel"), parts)), code, std::move(message));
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
  variable->setSerial(++serials_[identifier]);
  return variable;
}

}  // namespace c488::oz
