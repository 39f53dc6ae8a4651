#include "machine/oz/machine.h"

#include <utility>

#include "machine/dispatch.h"
#include "machine/oz/builtins.h"
#include "machine/oz/collector.h"
#include "machine/oz/handlers.h"
#include "machine/oz/integers.h"
#include "machine/oz/records.h"
#include "machine/oz/thrown.h"

// Loading, and the loop that gives threads their turns.

namespace c488::oz {
namespace {

/// The instructions in one turn. It is the same in every build, so that scheduling is too.
constexpr StepCount quantum = 1000;
static_assert(quantum <= dispatchSlice);

constexpr std::size_t mostTroubles = 100;

std::size_t firstCollectionAt(const Limits& limits) {
  return limits.collectsAlways ? 0 : std::min(std::size_t{4} << 20U, limits.heapBytes);
}

struct Loader {
  Heap& heap;
  std::size_t firstBuiltin;

  Value operator()(Value immediate) const { return immediate; }
  Value operator()(double number) const { return heap.floating(number); }
  Value operator()(const constant::BigInteger& integer) const { return integers::parse(heap, integer.digits); }
  Value operator()(const constant::String& string) const { return makeString(heap, string.bytes); }
  Value operator()(const constant::LibraryVariable& /*variable*/) const { return heap.variable(); }
  Value operator()(const constant::Builtin& builtin) const {
    return heap.holding(Kind::Procedure, Value::small(static_cast<std::int64_t>(firstBuiltin + builtin.index)));
  }
  Value operator()(const constant::Shape& shape) const {
    std::vector<Field> fields(shape.width);
    for (std::size_t index = 0; index < fields.size(); ++index) {
      fields[index] = {
          shape.features.empty() ? Value::small(static_cast<std::int64_t>(index) + 1) : shape.features[index],
          unitName};
    }
    return makeRecord(heap, shape.label, fields);
  }
};

}  // namespace

Machine::Machine(const Code& code, Output& output, Limits limits)
    : heap(limits.heapBytes, heartbeat),
      scheduler(heap, std::min(limits.stackBytes, limits.heapBytes)),
      output(output),
      procedures(code.procedures),
      code_(code),
      limits_(limits),
      instructions_(code.instructions),
      lists_(code.lists.data()),
      liveness_(code),
      collectAt_(firstCollectionAt(limits)) {
  atoms.adopt(code.atoms);
  for (const Builtin& builtin : builtins()) {
    procedures.push_back({std::string(builtin.printName()), builtin.arity(), 0, 0,
                          ~static_cast<std::int32_t>(&builtin - builtins().data())});
  }
}

void Machine::loadConstants() {
  for (auto constant = code_.constants.rbegin(); constant != code_.constants.rend(); ++constant) {
    constants_.push_back(std::visit(Loader{heap, code_.procedures.size()}, *constant));
  }
  constantsEnd_ = constants_.data() + constants_.size();
}

void Machine::start(ProcedureId procedure) {
  scheduler.restartNumbering();
  spawn(heap.holding(Kind::Procedure, Value::small(static_cast<std::int64_t>(procedure))), unitName);
}

void Machine::run(Observer* observer) {
  precomputeHandlers(instructions_, observer != nullptr);
  try {
    loadConstants();
    start(code_.library);
    runThreads(noStepLimit);
    steps = 0;
    serials_.clear();
    observer_ = observer;
    start(code_.main);
    runThreads(limits_.steps);
  } catch (const HeapExhausted&) {
    stopAtMemoryLimit(limits_.heapBytes, false);
  } catch (const StackExhausted&) {
    stopAtMemoryLimit(std::min(limits_.stackBytes, limits_.heapBytes), true);
  } catch (const RunStopped&) {
    stopAtLimit(FaultCode::Timeout, *heartbeat.reasonToStop());
  }
}

bool Machine::printBrowsed() {
  try {
    for (const Value value : browsed) printer.printLine(value, output, heartbeat);
    return true;
  } catch (const RunStopped&) {
    return false;
  }
}

void Machine::stopAtLimit(FaultCode code, std::string message) {
  const bool isAlive = thread != nullptr && thread->state != Thread::State::Unused;
  troubles.push_back({code, std::move(message), isAlive ? callChain(*thread) : std::vector<std::int32_t>{}});
}

void Machine::stopAtMemoryLimit(std::size_t bytes, bool stackIsFull) {
  constexpr std::size_t deepRecursion = 1000;
  std::size_t depth = 0;
  if (thread != nullptr && thread->state != Thread::State::Unused &&
      (stackIsFull || thread->stackInUse() * sizeof(Value) > bytes / 16)) {
    for (Activation frame = thread->at; frame.ip != nullptr; frame = frame.caller()) ++depth;
  }
  stopAtLimit(
      FaultCode::Limit,
      depth >= deepRecursion
          ? format("the recursion looks endless: it is {} calls deep, and has used up the limit of {} bytes; if it "
                   "does end, a larger --max-heap makes room",
                   depth, bytes)
          : format("the program needs more than the heap limit of {} bytes; unless its data is endless, a larger "
                   "--max-heap makes room",
                   bytes));
}

void Machine::runThreads(StepCount maxSteps) {
  constexpr StepCount workInAStep = 4;
  constexpr StepCount workInAWatchedStep = 2000;
  ranToEnd = false;
  while (!exitStatus && !(shouldStop && shouldStop())) {
    Thread* next = scheduler.next();
    ranToEnd = next == nullptr;
    if (ranToEnd) break;
    thread = next;
    if (steps >= maxSteps) return stopAtLimit(FaultCode::Steps, stepLimitMessage(maxSteps));
    if (thread->awaited && observer_ != nullptr) observer_->resumed(*thread);
    thread->awaited = {};
    if (std::exchange(thread->mustRaise, false)) {
      thread->unfinished = {};
      raise(thread->thrown);
      if (!unwind()) continue;
    }
    const StepCount before = steps;
    takeTurn(std::min(quantum, maxSteps - steps));
    scheduler.account(steps - before);
    heartbeat.require((steps - before) * (observer_ != nullptr ? workInAWatchedStep : workInAStep));
  }
  peakBytes = std::max(peakBytes, bytesBesideStacks() + scheduler.bytes());
}

// A collection may come in the middle of a turn, but takes nothing from it. So it never changes the order of threads.
void Machine::takeTurn(StepCount budget) {
  const StepCount end = steps + budget;
  bool goesOn = true;
  while (goesOn && steps < end) {
    stackEnd = thread->stack.end();
    const Instruction* first = thread->at.ip;
    const StepCount slice = observer_ != nullptr || limits_.collectsAlways ? 1 : end - steps;
    dispatch(first, thread->at.fp, slice, this);
    steps += slice - budgetLeft_;
    goesOn = settle(*first);
    if (isCollectionDue()) collect();
  }
  if (goesOn) scheduler.makeRunnable(*thread);
}

bool Machine::settle(const Instruction& last) {
  switch (outcome_) {
    case Outcome::Suspended:
      if (observer_ != nullptr) observer_->suspended(*thread);
      return false;
    case Outcome::Raised: return unwind();
    case Outcome::Sleeps: scheduler.sleep(*thread, delay_); break;
    case Outcome::AwaitsQuiet: scheduler.awaitQuiet(*thread); break;
    case Outcome::Done:
    case Outcome::Deferred:
    case Outcome::Ended: break;
  }
  if (observer_ != nullptr) observer_->completed(*thread, last);
  if (outcome_ == Outcome::Ended) scheduler.release(*thread);
  return outcome_ == Outcome::Done;
}

bool Machine::unwind() {
  if (!thread->catchers.empty()) {
    thread->at = {thread->catchers.back().handler, thread->stack.data() + thread->catchers.back().frame};
    thread->catchers.pop_back();
    return true;
  }
  if (troubles.size() < mostTroubles && !thread->isTerminated) {
    Trouble& trouble = troubles.emplace_back(troubleOf(thread->thrown));
    if (trouble.message.empty()) trouble.message = "uncaught exception " + printer.brief(exceptionOf(thread->thrown));
  }
  scheduler.release(*thread);
  return false;
}

void Machine::collect() {
  peakBytes = std::max(peakBytes, bytesBesideStacks() + scheduler.bytes());
  Collection collection(heap, atoms, scheduler, liveness_, instructions_.data(), observer_ != nullptr);
  for (Value& value : constants_) collection.keep(value);
  for (Value& value : browsed) collection.keep(value);
  collection.finish();
  ++collections;
  if (bytesBesideStacks() + scheduler.trimStacks() > limits_.heapBytes) throw HeapExhausted{};
  const std::size_t kept = bytesBesideStacks() + scheduler.bytes();
  if (!limits_.collectsAlways)
    collectAt_ = std::max({std::min(2 * kept, limits_.heapBytes), kept + kept / 4, firstCollectionAt(limits_)});
}

}  // namespace c488::oz
