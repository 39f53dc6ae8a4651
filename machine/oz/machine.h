#pragma once

#include <functional>
#include <optional>
#include <random>

#include "machine/oz/builtins.h"
#include "machine/oz/collector.h"
#include "machine/oz/host.h"
#include "machine/oz/liveness.h"
#include "machine/oz/outcome.h"
#include "machine/oz/printer.h"
#include "machine/oz/scheduler.h"
#include "machine/oz/unifier.h"

namespace c488::oz {

/// Watches a run one instruction at a time.
class Observer {
 public:
  virtual ~Observer() = default;

  /// `thread.at` has moved on, unless the instruction ended the thread.
  virtual void completed(const Thread& thread, const Instruction& instruction) = 0;
  virtual void suspended(const Thread& thread) = 0;
  virtual void resumed(const Thread& thread) = 0;
  /// The thread is still where it raised. If it has no catchers, it is about to end.
  virtual void raised(const Thread& /*thread*/) {}
  /// Whether the thread is in the middle of what is shown as one step, so that its turn must go on.
  virtual bool isMidStep(const Thread& /*thread*/) const { return false; }
  /// A collection moves values. `keep` updates one that the observer holds.
  virtual void keepValues(const std::function<void(Value&)>& /*keep*/) {}
  virtual Keeping keeping() const { return Keeping::Names; }
};

struct Limits {
  StepCount steps = noStepLimit;
  std::size_t heapBytes = std::size_t{2} << 30U;
  /// For any one thread. The default is enough for some five million calls.
  std::size_t stackBytes = std::size_t{384} << 20U;
  /// Collects after every instruction, which shows up any root that the collector misses.
  bool collectsAlways = false;
};

/// The Oz machine: a store of single-assignment variables, and threads that run over it.
class Machine {
 public:
  Machine(const Code& code, Output& output, Limits limits, Host host = {});

  /// Runs the program until no thread can go on, or a limit is reached.
  void run(Observer* observer = nullptr);
  /// False if the heartbeat stops it.
  bool printBrowsed();
  bool isObserved() const { return observer_ != nullptr; }
  /// The rest of the run is at full speed.
  void dismissObserver();

  std::int32_t numberOf(const Instruction* instruction) const {
    return static_cast<std::int32_t>(instruction - instructions_.data());
  }
  /// Of a procedure that is not built in.
  const ProcedureCode& codeOf(Value procedure) const { return code_.procedures[procedure->slot(0).asSmall()]; }
  std::int32_t arityOf(Value procedure) const {
    return isBuiltIn(procedure) ? builtinOf(procedure).arity() : codeOf(procedure).arity;
  }
  const Instruction* entryOf(const ProcedureCode& procedure) const { return &instructions_[procedure.entry]; }
  Value valueOf(Operand operand, const Value* fp) const { return operand >= 0 ? fp[operand] : constantsEnd_[operand]; }
  const Operand* listOf(const Instruction& instruction) const { return lists_ + instruction.list; }
  std::vector<std::int32_t> callChain(const Thread& thread) const { return thread.callChain(instructions_.data()); }

  // What instructions and built-in procedures do. After one that returns false the instruction must go no further,
  // and `setback` says why.

  Outcome setback() const { return setback_; }
  /// Resolves the value, which must be bound.
  bool need(Value& value) {
    value = resolved(value);
    return !is(value, Kind::Unbound) || suspendOn(value);
  }
  bool suspendOn(Value variable);
  bool awaitNeed(Thread& waiter, Value variable);
  bool unify(Value left, Value right);
  /// Gives the answer as soon as no further binding could change it.
  bool equal(Value left, Value right, bool& answer);
  bool raise(Value exception, FaultCode code, std::string message);
  bool raise(Value exception) { return raise(exception, FaultCode::Exception, {}); }
  /// `label(detail debug:unit)`, as the system's exceptions are.
  Value labelled(std::string_view label, Value detail);
  /// Ends the whole run, with a fault or for a reason that the host knows.
  bool halt(FaultCode code, std::string message);
  bool halt();
  void warn(FaultCode code, std::string message);
  /// Takes in what has been added to the code. Gives `Library#Main`, its two procedures.
  Value loadLinked();
  /// Raises `failure(debug:unit)`.
  bool fail(std::string message);
  bool sleep(std::int64_t milliseconds);
  /// Raises `error(kernel(kind details…) debug:unit)`.
  bool raiseError(FaultCode code, std::string_view kind, std::initializer_list<Value> details, std::string message);
  bool typeError(std::string_view operation, std::string_view wanted, Value given);
  Thread& spawn(Value procedure, Value argument);
  /// A variable for an identifier, numbered so that a display can tell it from others of that name.
  Value numberedVariable(std::uint32_t identifier);

  bool isCollectionDue() const { return bytesBesideStacks() + scheduler.bytes() >= collectAt_; }
  /// Called by the handlers as they return to `run`.
  void pause(Activation at, StepCount budget, Outcome outcome) {
    thread->at = at;
    budgetLeft_ = budget;
    outcome_ = outcome;
  }

  Heartbeat heartbeat;
  Heap heap;
  Scheduler scheduler;
  Atoms atoms;
  Output& output;
  Host host;
  Thread* thread = nullptr;
  /// The end of the running thread's stack.
  Value* stackEnd = nullptr;
  std::vector<Value> browsed;
  std::uint64_t nextName = static_cast<std::uint64_t>(OzName::FirstNew);
  std::minstd_rand random;

  const Printer printer;
  StepCount steps = 0;
  std::size_t collections = 0;
  std::size_t peakBytes = 0;
  /// Uncaught exceptions, and last the limit or the refusal that ended the run, if one did.
  std::vector<Trouble> troubles;
  std::vector<Trouble> warnings;
  bool ranToEnd = false;
  /// From `Application.exit`, which ends the run.
  std::optional<std::uint8_t> exitStatus;
  /// Asked between turns. True ends the run.
  std::function<bool()> shouldStop;

 private:
  /// Loads the instructions and constants that are not loaded yet.
  void load();
  Value procedureValue(ProcedureId procedure);
  void start(ProcedureId procedure);
  void runThreads(StepCount maxSteps);
  void takeTurn(StepCount budget);
  /// Deals with whatever made the handlers return early. False if the thread's turn is over.
  bool settle(const Instruction& last);
  bool unwind();
  bool raiseAgain(Value thrown);
  std::size_t bytesBesideStacks() const { return heap.bytes() + atoms.bytes() + browsed.size() * sizeof(Value); }
  void collect();
  void stopAtMemoryLimit(std::size_t bytes, bool stackIsFull);
  void stopAtLimit(FaultCode code, std::string message);

  const Code& code_;
  Limits limits_;
  std::vector<Instruction> instructions_;
  const Operand* lists_ = nullptr;
  /// In reverse, so that a negative operand indexes from the end.
  std::vector<Value> constants_;
  const Value* constantsEnd_ = nullptr;
  Unifier unifier_;
  Liveness liveness_;
  Observer* observer_ = nullptr;
  bool hasObservedHandlers_ = false;
  bool isHalted_ = false;
  std::vector<std::uint64_t> serials_;
  StepCount budgetLeft_ = 0;
  std::size_t collectAt_ = 0;
  Outcome outcome_ = Outcome::Done;
  Outcome setback_ = Outcome::Suspended;
  std::int64_t delay_ = 0;
};

}  // namespace c488::oz
