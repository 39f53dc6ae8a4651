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
  Atoms& atoms;
  /// A linked file's atoms are numbered after the program's, but the run has made atoms of its own by then.
  const Atoms& written;

  Value operator()(Value immediate) const {
    return immediate.isAtom() ? atoms.intern(written.spelling(immediate)) : immediate;
  }
  Value operator()(double number) const { return heap.floating(number); }
  Value operator()(const constant::BigInteger& integer) const { return integers::parse(heap, integer.digits); }
  Value operator()(const constant::String& string) const { return makeString(heap, string.bytes); }
  Value operator()(const constant::LibraryVariable& /*variable*/) const { return heap.variable(); }
  Value operator()(const constant::Builtin& builtin) const {
    return heap.holding(Kind::Procedure, Value::small(~static_cast<std::int64_t>(builtin.index)));
  }
  Value operator()(const constant::Shape& shape) const {
    std::vector<Field> fields(shape.width);
    for (std::size_t index = 0; index < fields.size(); ++index) {
      fields[index] = {
          shape.features.empty() ? Value::small(static_cast<std::int64_t>(index) + 1) : (*this)(shape.features[index]),
          unitName};
    }
    return makeRecord(heap, (*this)(shape.label), fields);
  }
};

}  // namespace

Machine::Machine(const Code& code, Output& output, Limits limits, Host host)
    : heap(limits.heapBytes, heartbeat),
      scheduler(heap, std::min(limits.stackBytes, limits.heapBytes)),
      output(output),
      host(std::move(host)),
      printer(atoms, code.procedures),
      code_(code),
      limits_(limits),
      liveness_(code),
      collectAt_(firstCollectionAt(limits)) {
  atoms.adopt(code.atoms);
  // Frames point at instructions, so those must not move when more are linked.
  instructions_.reserve(code.instructions.size() + (code.links ? Code::roomToLink : 0));
}

void Machine::load() {
  const std::size_t loaded = instructions_.size();
  instructions_.insert(instructions_.end(), code_.instructions.begin() + std::ssize(instructions_),
                       code_.instructions.end());
  precomputeHandlers(std::span(instructions_).subspan(loaded), hasObservedHandlers_);
  lists_ = code_.lists.data();

  std::vector<Value> added;
  for (std::size_t index = code_.constants.size(); index-- > constants_.size();)
    added.push_back(std::visit(Loader{heap, atoms, code_.atoms}, code_.constants[index]));
  constants_.insert(constants_.begin(), added.begin(), added.end());
  constantsEnd_ = constants_.data() + constants_.size();
}

Value Machine::procedureValue(ProcedureId procedure) {
  return heap.holding(Kind::Procedure, Value::small(static_cast<std::int64_t>(procedure)));
}

Value Machine::loadLinked() {
  load();
  return makeTuple(heap, pairAtom, std::array{procedureValue(code_.library), procedureValue(code_.main)});
}

void Machine::start(ProcedureId procedure) {
  scheduler.restartNumbering();
  spawn(procedureValue(procedure), unitName);
}

void Machine::dismissObserver() {
  observer_ = nullptr;
  hasObservedHandlers_ = false;
  precomputeHandlers(instructions_, false);
}

void Machine::run(Observer* observer) {
  hasObservedHandlers_ = observer != nullptr;
  try {
    load();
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

bool Machine::halt() {
  isHalted_ = true;
  // That ends the thread's turn, and no other is given.
  return sleep(0);
}

bool Machine::halt(FaultCode code, std::string message) {
  stopAtLimit(code, std::move(message));
  return halt();
}

void Machine::warn(FaultCode code, std::string message) {
  if (warnings.size() < mostTroubles && std::ranges::count(warnings, message, &Trouble::message) == 0)
    warnings.push_back({code, std::move(message), callChain(*thread)});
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
  while (!exitStatus && !isHalted_ && !(shouldStop && shouldStop())) {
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
  while (goesOn && (steps < end || (observer_ != nullptr && observer_->isMidStep(*thread)))) {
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
  if (observer_ != nullptr) observer_->raised(*thread);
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
  Collection collection(heap, atoms, scheduler, liveness_, instructions_.data(),
                        observer_ != nullptr ? observer_->keeping() : Keeping::Nothing);
  for (Value& value : constants_) collection.keep(value);
  for (Value& value : browsed) collection.keep(value);
  if (observer_ != nullptr) observer_->keepValues([&](Value& value) { collection.keep(value); });
  collection.finish();
  ++collections;
  if (bytesBesideStacks() + scheduler.trimStacks() > limits_.heapBytes) throw HeapExhausted{};
  const std::size_t kept = bytesBesideStacks() + scheduler.bytes();
  if (!limits_.collectsAlways)
    collectAt_ = std::max({std::min(2 * kept, limits_.heapBytes), kept + kept / 4, firstCollectionAt(limits_)});
}

}  // namespace c488::oz
