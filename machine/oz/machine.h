#pragma once

#include <functional>
#include <random>

#include "machine/oz/liveness.h"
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
};

struct Limits {
  StepCount steps = noStepLimit;
  std::size_t heapBytes = std::size_t{1} << 31U;
};

/// The Oz machine: a store of single-assignment variables, and threads that run over it.
class Machine {
 public:
  Machine(const Code& code, Output& output, Limits limits);

  /// Runs the program until no thread can go on, or a limit is reached.
  void run(Observer* observer = nullptr);
  void printBrowsed();
  bool isObserved() const { return observer_ != nullptr; }

  std::int32_t numberOf(const Instruction* instruction) const {
    return static_cast<std::int32_t>(instruction - instructions_.data());
  }
  const ProcedureCode& codeOf(Value procedure) const { return procedures[procedure->slot(0).asSmall()]; }
  const Instruction* entryOf(const ProcedureCode& procedure) const { return &instructions_[procedure.entry]; }
  Value valueOf(Operand operand, const Value* fp) const { return operand >= 0 ? fp[operand] : constantsEnd_[operand]; }
  const Operand* listOf(const Instruction& instruction) const { return lists_ + instruction.list; }
  std::vector<std::int32_t> callChain(const Thread& thread) const { return thread.callChain(instructions_.data()); }

  // What instructions and built-in procedures do. Those that return false have suspended the thread, or raised an
  // exception in it, and the instruction must go no further.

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
  /// Raises an exception that was caught and not handled, as if it never had been caught.
  bool reraise(Value exception);
  /// Raises `error(kernel(kind details…) debug:unit)`.
  bool raiseError(FaultCode code, std::string_view kind, std::initializer_list<Value> details, std::string message);
  bool typeError(std::string_view operation, std::string_view wanted, Value given);
  Thread& spawn(Value procedure, Value argument);
  /// A variable for an identifier, numbered so that a display can tell it from others of that name.
  Value numberedVariable(std::uint32_t identifier);

  /// Runs work that may exhaust the heap, so that the fault can say where the thread was.
  template <typename Work>
  auto locating(Activation where, Work work) {
    thread->at = where;
    isLocated_ = true;
    const auto result = work();
    isLocated_ = false;
    return result;
  }

  /// Called by the handlers as they return to `run`.
  void pause(const Instruction* ip, Value* fp, StepCount budget) {
    thread->at = {ip, fp};
    budgetLeft_ = budget;
  }

  Heap heap;
  Scheduler scheduler{heap};
  Atoms atoms;
  Output& output;
  Thread* thread = nullptr;
  /// The end of the running thread's stack.
  Value* stackEnd = nullptr;
  std::vector<Value> browsed;
  std::uint64_t nextName = static_cast<std::uint64_t>(OzName::FirstNew);
  std::minstd_rand random;

  /// The program's, then the built-in ones.
  std::vector<ProcedureCode> procedures;
  const Printer printer{atoms, procedures};
  StepCount steps = 0;
  std::size_t collections = 0;
  std::size_t peakBytes = 0;
  /// Uncaught exceptions, and last the limit that ended the run, if one did.
  std::vector<Trouble> troubles;
  bool ranToEnd = false;
  /// Asked between turns. True ends the run.
  std::function<bool()> shouldStop;

 private:
  void loadConstants();
  void start(ProcedureId procedure);
  void runThreads(StepCount maxSteps);
  void takeTurn(StepCount budget);
  /// Deals with whatever made the handlers return early. False if the thread's turn is over.
  bool settle();
  void collectIfDue();
  void stopAtLimit(FaultCode code, std::string message);

  const Code& code_;
  Limits limits_;
  std::vector<Instruction> instructions_;
  const Operand* lists_;
  /// In reverse, so that a negative operand indexes from the end.
  std::vector<Value> constants_;
  const Value* constantsEnd_ = nullptr;
  Unifier unifier_;
  Liveness liveness_;
  Observer* observer_ = nullptr;
  std::vector<std::uint64_t> serials_;
  StepCount budgetLeft_ = 0;
  std::size_t collectAt_ = 0;
  bool raising_ = false;
  /// While handlers run, `thread->at` is out of date.
  bool isLocated_ = true;
};

}  // namespace c488::oz
