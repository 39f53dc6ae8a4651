#include "machine/oz/handlers.h"

#include <utility>

#include "machine/dispatch.h"
#include "machine/oz/builtins.h"
#include "machine/oz/operations.h"
#include "machine/oz/records.h"

namespace c488::oz {
namespace {

[[gnu::noinline]] bool refuseCall(Machine& machine, const Instruction& call, const Value* fp) {
  Value callee = machine.valueOf(call.b, fp);
  if (!machine.need(callee)) return false;
  const std::string shown = machine.printer.brief(callee);
  if (!is(callee, Kind::Procedure)) {
    return machine.raiseError(
        FaultCode::NotProcedure, "type",
        {machine.atoms.intern("call"), machine.heap.cons(callee, nilAtom), machine.atoms.intern("Procedure")},
        format("{} is called, but it is not a procedure", shown));
  }
  std::vector<Value> arguments(call.count);
  for (std::int32_t index = 0; index < call.count; ++index)
    arguments[index] = machine.valueOf(machine.listOf(call)[index], fp);
  const Value list = makeList(machine.heap, arguments);
  return machine.raiseError(
      FaultCode::Arity, "arity", {callee, list},
      format("{} takes {}, but is given {}: {} (a result counts as one)", shown,
             counted(machine.codeOf(callee).arity, "argument"), call.count, machine.printer.brief(list)));
}

[[gnu::noinline]] bool callBuiltin(Machine& machine, const ProcedureCode& code, const Instruction& call, Value* fp) {
  Arguments arguments;
  for (std::int32_t index = 0; index < call.count; ++index)
    arguments.at(index) = machine.valueOf(machine.listOf(call)[index], fp);
  return machine.locating({&call, fp}, [&] { return builtins()[~code.entry].call(machine, arguments); });
}

[[gnu::noinline]] Value* grownStack(Machine& machine, Activation caller, std::size_t slots) {
  Thread& thread = *machine.thread;
  Value* fp = machine.locating(caller, [&] { return machine.scheduler.growStack(thread, caller.fp, slots); });
  machine.stackEnd = thread.stack.data() + thread.stack.size();
  return fp;
}

[[gnu::noinline]] Value recordFromParts(Machine& machine, const Instruction& instruction, const Value* fp) {
  std::vector<Value> parts(instruction.count);
  for (std::int32_t index = 0; index < instruction.count; ++index)
    parts[index] = machine.valueOf(machine.listOf(instruction)[index], fp);
  return computeRecord(machine, machine.valueOf(instruction.b, fp), parts);
}

/// Gives no value if it cannot go on.
template <typename Check>
[[gnu::noinline]] Value checked(Value value, Check check) {
  return check(value) ? value : Value();
}

[[gnu::noinline]] void raiseOwn(Machine& machine, Value exception) {
  machine.thread->origin.reset();
  machine.reraise(exception);
}

[[gnu::noinline]] void raiseNoMatch(Machine& machine, Value subject, bool isCase) {
  machine.raiseError(FaultCode::NoMatch, "noElse", {unitName, unitName, subject},
                     isCase ? "no pattern matches " + machine.printer.brief(subject)
                            : "the condition is false, and this `if` has no `else` to give a value");
}

/// One instruction being carried out. Each `execute…` gives false if the thread must leave the handlers, and moves
/// `ip` on only if the instruction is done. A `quick` one defers what is unusual, before it has changed anything, so
/// that its handler calls nothing and needs no frame.
template <bool quick>
struct Execution {
  const Instruction* ip;
  Value* fp;
  Machine& machine;
  bool deferred = false;

  /// Whether the rest must be left to the full handler.
  bool defers(bool isUnusual = true) { return deferred = quick && isUnusual; }

  Value in(Operand operand) const { return machine.valueOf(operand, fp); }
  Value item(std::int32_t index) const { return in(machine.listOf(*ip)[index]); }

  bool next() {
    ++ip;
    return true;
  }

  bool give(Value result) {
    if (!result) return false;
    fp[ip->a] = result;
    return next();
  }

  bool goOnIf(bool succeeds) {
    ip += succeeds ? 1 : ip->target;
    return true;
  }

  /// The operand's value, or none if the thread must wait for it.
  Value bound(Operand operand) {
    const Value value = resolved(in(operand));
    if (!is(value, Kind::Unbound)) [[likely]] {
      return value;
    }
    if (!defers()) machine.suspendOn(value);
    return {};
  }

  bool executeNop() { return next(); }
  bool executeMove() { return give(in(ip->b)); }
  bool executeJump() { return goOnIf(false); }
  bool executeNewVariable() {
    if (defers(!machine.heap.hasRoom(1))) return false;
    return give(!quick && machine.isObserved() ? machine.numberedVariable(ip->b) : machine.heap.variable(ip->b));
  }

  bool executeUnify() {
    const Value left = resolved(in(ip->b));
    const Value right = resolved(in(ip->c));
    if (!is(left, Kind::Unbound) || is(right, Kind::Unbound)) return !defers() && machine.unify(left, right) && next();
    if (defers(static_cast<bool>(left->content()))) return false;
    if (left->content()) machine.scheduler.wake(left->content());
    left->setKind(Kind::Bound);
    left->content() = right;
    return next();
  }

  // Numbers.

  template <Opcode operation>
  bool arithmetic() {
    const Value left = resolved(in(ip->b));
    const Value right = resolved(in(ip->c));
    if (left.isSmall() && right.isSmall()) [[likely]] {
      const std::int64_t first = left.asSmall();
      const std::int64_t second = right.asSmall();
      std::int64_t result = INT64_MAX;
      if constexpr (operation == Opcode::Add) result = first + second;
      if constexpr (operation == Opcode::Subtract) result = first - second;
      if (operation == Opcode::Multiply && __builtin_mul_overflow(first, second, &result)) result = INT64_MAX;
      if (operation == Opcode::Div && second != 0) result = first / second;
      if (operation == Opcode::Mod && second != 0) result = first % second;
      if (Value::fitsSmall(result)) [[likely]] {
        return give(Value::small(result));
      }
    }
    return !defers() && give(calculate(machine, operation, left, right));
  }

  bool executeAdd() { return arithmetic<Opcode::Add>(); }
  bool executeSubtract() { return arithmetic<Opcode::Subtract>(); }
  bool executeMultiply() { return arithmetic<Opcode::Multiply>(); }
  bool executeDivide() { return arithmetic<Opcode::Divide>(); }
  bool executeDiv() { return arithmetic<Opcode::Div>(); }
  bool executeMod() { return arithmetic<Opcode::Mod>(); }
  bool executeNegate() { return give(negate(machine, in(ip->b))); }

  template <Opcode comparison, typename Holds>
  Value compared() {
    const Value left = resolved(in(ip->b));
    const Value right = resolved(in(ip->c));
    if (left.isSmall() && right.isSmall()) return Value::boolean(Holds()(left.asSmall(), right.asSmall()));
    if constexpr (comparison == Opcode::Equal || comparison == Opcode::NotEqual) {
      const bool wordsDecide =
          (!left.isObject() && !is(right, Kind::Unbound)) || (!right.isObject() && !is(left, Kind::Unbound));
      if (wordsDecide) return Value::boolean(Holds()(left.bits(), right.bits()));
    }
    return defers() ? Value() : compare(machine, comparison, left, right);
  }

  bool branchOn(Value truth) { return truth && goOnIf(truth == Value::boolean(true)); }

#define C488_COMPARISON(name, holds)                                     \
  bool execute##name() { return give(compared<Opcode::name, holds>()); } \
  bool executeTest##name() { return branchOn(compared<Opcode::name, holds>()); }
  C488_COMPARISON(Equal, std::equal_to<>)
  C488_COMPARISON(NotEqual, std::not_equal_to<>)
  C488_COMPARISON(Less, std::less<>)
  C488_COMPARISON(AtMost, std::less_equal<>)
  C488_COMPARISON(Greater, std::greater<>)
  C488_COMPARISON(AtLeast, std::greater_equal<>)
#undef C488_COMPARISON

  bool executeTest() {
    const Value truth = resolved(in(ip->b));
    if (isBoolean(truth)) return branchOn(truth);
    return branchOn(checked(truth, [&machine = machine](Value& value) {
      return needKind(machine, value, isBoolean, "if", "true or false");
    }));
  }

  // Records and cells.

  Value cell(std::string_view operation) const {
    const Value value = resolved(in(ip->b));
    if (is(value, Kind::Cell)) return value;
    return checked(value, [&machine = machine, operation](Value& each) { return needCell(machine, each, operation); });
  }

  bool executeAccess() {
    const Value found = cell("@");
    return found && give(found->content());
  }

  bool executeExchange() {
    const Value found = cell(":=");
    return found && give(std::exchange(found->content(), in(ip->c)));
  }

  bool executeSelect() { return give(select(machine, in(ip->b), in(ip->c))); }
  bool executeCons() { return !defers(!machine.heap.hasRoom(2)) && give(machine.heap.cons(in(ip->b), in(ip->c))); }
  bool executeComputedRecord() { return give(recordFromParts(machine, *ip, fp)); }

  bool executeList() {
    Value list = nilAtom;
    for (std::int32_t index = ip->count; index-- > 0;) list = machine.heap.cons(item(index), list);
    return give(list);
  }

  bool executeRecord() {
    const Value shape = in(ip->b);
    Object* record = machine.heap.allocate(Kind::Record, shape->size());
    record->label() = shape->label();
    record->arity() = shape->arity();
    for (std::int32_t index = 0; index < ip->count; ++index) record->slot(2 + index) = item(index);
    return give(Value(record));
  }

  // Patterns.

  bool executeMatchCons() {
    const Value subject = bound(ip->b);
    if (!subject) return false;
    if (!is(subject, Kind::Cons)) return goOnIf(false);
    fp[ip->c] = subject->tail();
    return give(subject->head());
  }

  bool executeMatchRecord() {
    const Value subject = bound(ip->b);
    if (!subject) return false;
    if (!is(subject, Kind::Record) || !haveSameShape(*subject.pointer(), *in(ip->c).pointer())) return goOnIf(false);
    for (std::int32_t index = 0; index < ip->count; ++index) fp[machine.listOf(*ip)[index]] = subject->slot(2 + index);
    return next();
  }

  bool executeMatchLabel() {
    const Value subject = bound(ip->b);
    const Value label = subject ? bound(ip->c) : Value();
    return label && goOnIf(isRecord(subject) && labelOf(subject) == label);
  }

  bool executeMatchWidth() { return goOnIf(widthOf(resolved(in(ip->b))) == static_cast<std::size_t>(ip->c)); }

  bool executeMatchFeature() {
    const Value feature =
        checked(in(ip->c), [&machine = machine](Value& value) { return needFeature(machine, value, "case"); });
    if (!feature) return false;
    return give(fieldOf(resolved(in(ip->b)), feature, machine.atoms)) || goOnIf(false);
  }

  bool executeNoMatch() const {
    raiseNoMatch(machine, in(ip->b), true);
    return false;
  }

  bool executeNoElse() const {
    raiseNoMatch(machine, Value::boolean(false), false);
    return false;
  }

  // Procedures.

  bool executeProcedure() {
    Object* procedure = machine.heap.allocate(Kind::Procedure, 1 + ip->count);
    procedure->slot(0) = Value::small(ip->b);
    for (std::int32_t index = 0; index < ip->count; ++index) procedure->slot(1 + index) = item(index);
    return give(Value(procedure));
  }

  template <bool isLast>
  bool call() {
    const Value callee = resolved(in(ip->b));
    if (is(callee, Kind::Procedure) && callee->slot(0) == ip->lastCallee) return enter<isLast>(callee);
    if (defers()) return false;
    if (!is(callee, Kind::Procedure) || machine.codeOf(callee).arity != ip->count) return refuseCall(machine, *ip, fp);
    const ProcedureCode& code = machine.codeOf(callee);
    if (code.entry < 0) {
      // `Delay` completes, and yet ends the turn.
      return callBuiltin(machine, code, *ip, fp) && (isLast ? executeReturn() : next()) &&
             machine.thread->state == Thread::State::Runnable;
    }
    ip->lastCallee = callee->slot(0);
    ip->lastEntry = machine.entryOf(code);
    return enter<isLast>(callee);
  }

  template <bool isLast>
  bool enter(Value callee) {
    const Instruction* entry = ip->lastEntry;
    const std::int32_t arity = ip->count;
    const std::ptrdiff_t above = ip->frameSize + FrameHeader::words;
    if (machine.stackEnd - fp < above + entry->frameSize) [[unlikely]] {
      if (defers()) return false;
      fp = grownStack(machine, {ip, fp}, above + entry->frameSize);
    }
    Value* frame = fp + above;
    for (std::int32_t index = 0; index < arity; ++index) frame[index] = item(index);
    if constexpr (isLast) {
      // The arguments move down only now, because they were read from the frame that they replace.
      for (std::int32_t index = 0; index < arity; ++index) fp[index] = frame[index];
      if (!ip->inLibrary) FrameHeader::setLastCall(fp, ip);
    } else {
      FrameHeader{ip + 1, nullptr}.writeBeneath(frame);
      fp = frame;
    }
    Value* slot = fp + arity;
    for (const Value captured : callee->captures()) *slot++ = captured;
    if (!quick && machine.isObserved()) std::fill(slot, fp + entry->frameSize, Value());
    ip = entry;
    return true;
  }

  bool executeCall() { return call<false>(); }
  bool executeLastCall() { return call<true>(); }

  bool executeReturn() {
    const Activation caller = Activation{ip, fp}.caller();
    ip = caller.ip;
    fp = caller.fp;
    return ip != nullptr;
  }

  // Threads.

  /// The rest of a lazy function, from its `wait-needed` on, becomes a thread.
  bool executeByNeed() {
    Thread& lazy = machine.scheduler.create(ip + 1, ip->frameSize);
    std::copy_n(fp, ip->frameSize, lazy.at.fp);
    if (machine.awaitNeed(lazy, in(ip->b))) machine.scheduler.makeRunnable(lazy);
    return executeReturn();
  }

  bool executeWaitNeeded() { return machine.awaitNeed(*machine.thread, in(ip->b)) && next(); }

  bool executeThread() {
    machine.spawn(in(ip->b), in(ip->c));
    return next();
  }

  bool executeQuery() {
    machine.spawn(in(ip->b), unitName).isQuery = true;
    machine.scheduler.awaitQuiet(*machine.thread);
    return !next();
  }

  // Exceptions.

  bool executeTry() {
    machine.thread->catchers.push_back({ip + ip->target, fp - machine.thread->stack.data()});
    return next();
  }

  bool executeEndTry() {
    machine.thread->catchers.pop_back();
    return next();
  }

  bool executeCatch() { return give(machine.thread->exception); }

  bool executeRaise() const {
    raiseOwn(machine, in(ip->b));
    return false;
  }

  bool executeReraise() const { return machine.reraise(in(ip->b)); }
  bool executeEndFinally() { return in(ip->b) == Value::name(OzName::NoException) ? next() : executeReraise(); }
};

Handler fullHandlerFor(Opcode opcode);

/// The handler for one instruction, and for any that are known to follow it.
template <bool quick, auto execute, auto... following>
[[gnu::flatten]] void handle(const Instruction* ip, Value* fp, StepCount budget, Machine* machine) {
  Execution<quick> execution{ip, fp, *machine};
  const bool goesOn = (execution.*execute)();
  if (execution.deferred) return fullHandlerFor(ip->opcode)(ip, fp, budget, machine);
  if (--budget == 0 || !goesOn) [[unlikely]] {
    return machine->pause(execution.ip, execution.fp, budget);
  }
  if constexpr (sizeof...(following) > 0) {
    return handle<quick, following...>(execution.ip, execution.fp, budget, machine);
  } else {
    return dispatch(execution.ip, execution.fp, budget, machine);
  }
}

/// Pairs that every function has: making a variable for a call's result, and binding its own as it returns.
struct FusedPair {
  Opcode first;
  Opcode second;
  Handler handler;
};

using Quick = Execution<true>;
constexpr std::array<FusedPair, 4> fusedPairs{{
    {Opcode::NewVariable, Opcode::Call, handle<true, &Quick::executeNewVariable, &Quick::executeCall>},
    {Opcode::NewVariable, Opcode::Cons, handle<true, &Quick::executeNewVariable, &Quick::executeCons>},
    {Opcode::Unify, Opcode::Return, handle<true, &Quick::executeUnify, &Quick::executeReturn>},
    {Opcode::Unify, Opcode::LastCall, handle<true, &Quick::executeUnify, &Quick::executeLastCall>},
}};

template <bool quick>
constexpr std::array<Handler, opcodeTable.size()> handlerTable{
#define C488_HANDLER(name, mnemonic, a, b, c, list, flow) handle<quick, &Execution<quick>::execute##name>,
    C488_OZ_OPCODES(C488_HANDLER)
#undef C488_HANDLER
};

Handler fullHandlerFor(Opcode opcode) { return handlerTable<false>[static_cast<std::size_t>(opcode)]; }

}  // namespace

void precomputeHandlers(std::span<Instruction> code, bool observed) {
  for (std::size_t index = 0; index < code.size(); ++index) {
    Instruction& instruction = code[index];
    instruction.handler =
        (observed ? handlerTable<false> : handlerTable<true>)[static_cast<std::size_t>(instruction.opcode)];
    for (const FusedPair& pair : fusedPairs) {
      if (!observed && instruction.opcode == pair.first && code[index + 1].opcode == pair.second)
        instruction.handler = pair.handler;
    }
  }
}

}  // namespace c488::oz
