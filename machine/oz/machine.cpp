#include "machine/oz/machine.h"

#include "machine/dispatch.h"
#include "machine/oz/builtins.h"
#include "machine/oz/collector.h"
#include "machine/oz/handlers.h"
#include "machine/oz/integers.h"
#include "machine/oz/records.h"

// Loading, and the loop that gives threads their turns.

namespace c488::oz {
namespace {

/// The instructions in one turn. It is the same in every build, so that scheduling is too.
constexpr StepCount quantum = 1000;
static_assert(quantum <= dispatchSlice);

constexpr std::size_t mostTroubles = 100;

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
    : heap(limits.heapBytes),
      output(output),
      procedures(code.procedures),
      code_(code),
      limits_(limits),
      instructions_(code.instructions),
      lists_(code.lists.data()),
      liveness_(code) {
  for (const std::string& spelling : code.atoms.all()) atoms.intern(spelling);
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
    stopAtLimit(FaultCode::Limit,
                format("the program needs more than the heap limit of {} bytes; unless its data or its "
                       "recursion is endless, a larger --max-heap makes room",
                       limits_.heapBytes));
  }
}

void Machine::printBrowsed() {
  for (const Value value : browsed) {
    printer.print(value, output);
    output.put('\n');
  }
}

void Machine::stopAtLimit(FaultCode code, std::string message) {
  const bool isAlive = isLocated_ && thread != nullptr && thread->state != Thread::State::Unused;
  troubles.push_back({code, std::move(message), isAlive ? callChain(*thread) : std::vector<std::int32_t>{}});
}

void Machine::runThreads(StepCount maxSteps) {
  ranToEnd = false;
  while (!(shouldStop && shouldStop())) {
    Thread* next = scheduler.next();
    ranToEnd = next == nullptr;
    if (ranToEnd) return;
    thread = next;
    if (steps >= maxSteps) return stopAtLimit(FaultCode::Steps, stepLimitMessage(maxSteps));
    if (thread->awaited && observer_ != nullptr) observer_->resumed(*thread);
    thread->awaited = {};
    const StepCount before = steps;
    takeTurn(std::min(quantum, maxSteps - steps));
    scheduler.account(steps - before);
    collectIfDue();
  }
}

void Machine::takeTurn(StepCount budget) {
  const StepCount end = steps + budget;
  do {
    stackEnd = thread->stack.data() + thread->stack.size();
    const Instruction* first = thread->at.ip;
    const StepCount slice = observer_ != nullptr ? 1 : end - steps;
    isLocated_ = false;
    dispatch(first, thread->at.fp, slice, this);
    isLocated_ = true;
    steps += slice - budgetLeft_;
    if (observer_ != nullptr && !raising_ && thread->state != Thread::State::Suspended &&
        thread->state != Thread::State::AwaitingNeed) {
      observer_->completed(*thread, *first);
    }
    if (!settle()) return;
  } while (steps < end);
  scheduler.makeRunnable(*thread);
}

bool Machine::settle() {
  if (raising_) {
    raising_ = false;
    // Finding the whole chain for an exception that is caught would make deep recursion quadratic.
    constexpr std::size_t callsKeptWhenCaught = 32;
    const bool caught = !thread->catchers.empty();
    std::vector<std::int32_t>& chain = thread->origin->chain;
    if (chain.empty()) chain = thread->callChain(instructions_.data(), caught ? callsKeptWhenCaught : SIZE_MAX);
    if (caught) {
      thread->at = {thread->catchers.back().handler, thread->stack.data() + thread->catchers.back().frame};
      thread->catchers.pop_back();
      return true;
    }
    if (troubles.size() < mostTroubles) troubles.push_back(std::move(*thread->origin));
    thread->at.ip = nullptr;
  }
  if (thread->at.ip == nullptr) {
    scheduler.release(*thread);
    return false;
  }
  if (thread->awaited && observer_ != nullptr) observer_->suspended(*thread);
  return thread->state == Thread::State::Runnable;
}

void Machine::collectIfDue() {
  const auto bytesInUse = [&] { return heap.bytes() + scheduler.bytes(); };
  const std::size_t least = std::min(std::size_t{4} << 20U, limits_.heapBytes);
  peakBytes = std::max(peakBytes, bytesInUse());
  if (bytesInUse() < std::max(collectAt_, least)) return;

  Collection collection(heap, scheduler, liveness_, instructions_.data(), observer_ != nullptr);
  for (Value& value : constants_) collection.keep(value);
  for (Value& value : browsed) collection.keep(value);
  collection.finish();
  ++collections;
  const std::size_t live = bytesInUse();
  if (live > limits_.heapBytes) throw HeapExhausted{};
  collectAt_ = std::max(std::min(2 * live, limits_.heapBytes), live + live / 4);
}

}  // namespace c488::oz
