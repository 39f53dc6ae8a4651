#include "machine/oz/builtin_tables.h"
#include "machine/oz/integers.h"
#include "machine/oz/thrown.h"

namespace c488::oz {
namespace {

Value delay(Machine& machine, Arguments& arguments) {
  const bool forEver = !arguments[0].isSmall() && integers::compare(arguments[0], Value::small(0)) > 0;
  return doneIf(machine.sleep(arguments[0].isSmall() ? arguments[0].asSmall() : forEver ? Value::maxSmall : 0));
}

bool isFree(Value value) { return is(value, Kind::Unbound) && !value->isReadOnly(); }

Value readOnly(Machine& machine, Arguments& arguments) {
  const Value source = resolved(arguments[0]);
  return is(source, Kind::Unbound) && !isFailed(source) ? machine.scheduler.viewOf(source) : source;
}

/// An exception that has just been caught keeps its message and its place.
Value failedValue(Machine& machine, Arguments& arguments) {
  const Value latest = machine.thread->thrown;
  const bool isLatest = latest && resolved(exceptionOf(latest)) == resolved(arguments[0]);
  return makeFailed(machine.heap,
                    isLatest ? latest : makeThrown(machine.heap, arguments[0], {FaultCode::Exception, {}, {}}));
}

Value makeNeeded(Machine& machine, Arguments& arguments) {
  if (const Value variable = resolved(arguments[0]); is(variable, Kind::Unbound))
    machine.scheduler.markNeeded(variable);
  return unitName;
}

Value thisThread(Machine& machine, Arguments& /*arguments*/) {
  Thread& thread = *machine.thread;
  const std::array parts{Value::small(thread.index)};
  if (!thread.handle)
    thread.handle =
        seal(machine.heap, makeTuple(machine.heap, machine.atoms.intern("thread"), parts), unitName, nilAtom);
  return thread.handle;
}

/// Null if it has ended.
Thread* threadOf(Machine& machine, Value handle) {
  Thread& thread = machine.scheduler.threads()[Chunk{handle}.parts()[0].asSmall()];
  return thread.handle == handle ? &thread : nullptr;
}

Value stateOf(Machine& machine, Arguments& arguments) {
  const Thread* thread = threadOf(machine, arguments[0]);
  if (thread == nullptr) return machine.atoms.intern("terminated");
  return machine.atoms.intern(
      thread->state == Thread::State::Runnable || thread->state == Thread::State::Held ? "runnable" : "blocked");
}

template <bool holds>
Value hold(Machine& machine, Arguments& arguments) {
  Thread* thread = threadOf(machine, arguments[0]);
  if (thread != nullptr) thread->mustHold = holds;
  if (thread != nullptr && thread->state == Thread::State::Held) machine.scheduler.rouse(*thread);
  return doneIf(thread != machine.thread || machine.sleep(0));
}

template <bool terminates>
Value inject(Machine& machine, Arguments& arguments) {
  Thread* thread = threadOf(machine, arguments[0]);
  if (thread == nullptr) return unitName;
  thread->isTerminated = terminates;
  if (thread == machine.thread) return doneIf(machine.raise(arguments[1]));
  thread->thrown = arguments[1];
  thread->mustRaise = true;
  machine.scheduler.rouse(*thread);
  return unitName;
}

Value exitWith(Machine& machine, Arguments& arguments) {
  machine.exitStatus = static_cast<std::uint8_t>(arguments[0].isSmall() ? arguments[0].asSmall() : 1);
  return doneIf(machine.sleep(0));
}

constexpr auto threadTable = std::to_array<Builtin>({
    {"Delay", "i", delay},
    {"Wait", "!", [](Machine&, Arguments&) { return unitName; }},
    {"WaitNeeded", "_",
     [](Machine& machine, Arguments& arguments) { return doneIf(machine.awaitNeed(*machine.thread, arguments[0])); }},
    {"IsDet", "_>",
     [](Machine&, Arguments& arguments) { return Value::boolean(!is(resolved(arguments[0]), Kind::Unbound)); }},
    {"IsFree", "_>", test<isFree>},
    {"IsNeeded", "_>",
     [](Machine&, Arguments& arguments) {
       return Value::boolean(!is(resolved(arguments[0]), Kind::Unbound) || resolved(arguments[0])->isNeeded());
     }},
    {"`Value.makeNeeded`", "_", makeNeeded},
    {"`ReadOnly`", "_>", readOnly},
    {"`Value.failed`", "_>", failedValue},
    {"IsFailed", "_>", test<isFailed>},
    {"`IsReadOnly`", "_>",
     [](Machine&, Arguments& arguments) {
       return Value::boolean(is(resolved(arguments[0]), Kind::Unbound) && resolved(arguments[0])->isReadOnly());
     }},
    {"`Milliseconds`", ">",
     [](Machine& machine, Arguments&) { return Value::small(machine.scheduler.milliseconds()); }},
    {"`ThreadNumber`", ">", [](Machine& machine, Arguments&) { return Value::small(machine.thread->number); }},
    {"`Thread.this`", ">", thisThread},
    {"`Thread.state`", "t>", stateOf},
    {"`Thread.suspend`", "t", hold<true>},
    {"`Thread.resume`", "t", hold<false>},
    {"`Thread.isSuspended`", "t>",
     [](Machine& machine, Arguments& arguments) {
       const Thread* thread = threadOf(machine, arguments[0]);
       return Value::boolean(thread != nullptr && thread->mustHold);
     }},
    {"`Thread.injectException`", "t_", inject<false>},
    {"`Thread.terminate`", "t_", inject<true>},
    {"`Application.exit`", "i", exitWith},
});

}  // namespace

std::span<const Builtin> threadBuiltins() { return threadTable; }

}  // namespace c488::oz
