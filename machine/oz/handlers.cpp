#include "machine/oz/handlers.h"

#include <utility>

#include "machine/dispatch.h"
#include "machine/oz/builtins.h"
#include "machine/oz/chunks.h"
#include "machine/oz/operations.h"
#include "machine/oz/records.h"
#include "machine/oz/thrown.h"

namespace c488::oz {
namespace {

/// An object is called as the closure inside it.
Value codeBehind(Value callee) { return isChunkOf(callee, objectAtom) ? Chunk{callee}.parts()[0] : callee; }

[[gnu::noinline]] Outcome refuseCall(Machine& machine, const Instruction& call, const Value* fp) {
  Value callee = machine.valueOf(call.b, fp);
  if (!machine.need(callee)) return machine.setback();
  const std::string shown = machine.printer.brief(callee);
  callee = codeBehind(callee);
  if (!is(callee, Kind::Procedure)) {
    machine.raiseError(
        FaultCode::NotProcedure, "type",
        {machine.atoms.intern("call"), machine.heap.cons(callee, nilAtom), machine.atoms.intern("Procedure")},
        format("{} is called, but it is not a procedure", shown));
    return Outcome::Raised;
  }
  std::vector<Value> arguments(call.count);
  for (std::int32_t index = 0; index < call.count; ++index)
    arguments[index] = machine.valueOf(machine.listOf(call)[index], fp);
  const Value list = makeList(machine.heap, arguments);
  machine.raiseError(FaultCode::Arity, "arity", {callee, list},
                     format("{} takes {}, but is given {}: {} (a result counts as one)", shown,
                            counted(machine.arityOf(callee), "argument"), call.count, machine.printer.brief(list)));
  return Outcome::Raised;
}

[[gnu::noinline]] Outcome refuseMessage(Machine& machine, Value inClass, Value message) {
  isRecord(message) ? machine.typeError(",", "a class", inClass)
                    : machine.typeError("{Object …}", "a record as its message", message);
  return Outcome::Raised;
}

[[gnu::noinline]] bool callBuiltin(Machine& machine, Value builtin, const Instruction& call, Value* fp) {
  Arguments arguments;
  for (std::int32_t index = 0; index < call.count; ++index)
    arguments.at(index) = machine.valueOf(machine.listOf(call)[index], fp);
  return builtinOf(builtin).call(machine, arguments);
}

[[gnu::noinline]] Value* grownStack(Machine& machine, std::size_t slots) {
  Thread& thread = *machine.thread;
  Value* fp = machine.scheduler.growStack(thread, slots);
  machine.stackEnd = thread.stack.end();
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

/// One instruction being carried out. `ip` moves on only if it is done. A `quick` one defers what is unusual, before it
/// has changed anything, so that its handler calls nothing and needs no frame.
template <bool quick>
struct Execution {
  using enum Outcome;

  const Instruction* ip;
  Value* fp;
  Machine& machine;

  /// Why some work gave no result. A quick handler tries nothing that can suspend or raise.
  Outcome setback() const { return quick ? Deferred : machine.setback(); }
  /// Only a full handler takes more memory, and so only it has to ask whether a collection is due.
  bool lacksRoom(std::size_t slots) const { return quick && !machine.heap.hasRoom(slots); }

  Value in(Operand operand) const { return machine.valueOf(operand, fp); }
  Value item(std::int32_t index) const { return in(machine.listOf(*ip)[index]); }

  Outcome next() {
    ++ip;
    return Done;
  }

  Outcome give(Value result) {
    if (!result) return setback();
    fp[ip->a] = result;
    return next();
  }

  Outcome goOnIf(bool succeeds) {
    ip += succeeds ? 1 : ip->target;
    return Done;
  }

  /// The operand's value, or none if the thread must wait for it.
  Value bound(Operand operand) {
    const Value value = resolved(in(operand));
    if (!is(value, Kind::Unbound)) [[likely]] {
      return value;
    }
    if (!quick) machine.suspendOn(value);
    return {};
  }

  Outcome executeNop() { return next(); }
  Outcome executeStep() { return next(); }
  Outcome executeMove() { return give(in(ip->b)); }
  Outcome executeJump() { return goOnIf(false); }
  Outcome executeNewVariable() {
    if (lacksRoom(1)) return Deferred;
    return give(!quick && machine.isObserved() ? machine.numberedVariable(ip->b) : machine.heap.variable(ip->b));
  }

  Outcome executeUnify() {
    const Value left = resolved(in(ip->b));
    const Value right = resolved(in(ip->c));
    if (!is(left, Kind::Unbound) || left->isReadOnly() || is(right, Kind::Unbound))
      return !quick && machine.unify(left, right) ? next() : setback();
    const Value waiters = left->content();
    if (quick && waiters) return Deferred;
    left->setKind(Kind::Bound);
    left->content() = right;
    if (waiters) machine.scheduler.wake(waiters);
    return next();
  }

  // Numbers.

  template <Opcode operation>
  Outcome arithmetic() {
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
    return quick ? Deferred : give(calculate(machine, operation, left, right));
  }

  Outcome executeAdd() { return arithmetic<Opcode::Add>(); }
  Outcome executeSubtract() { return arithmetic<Opcode::Subtract>(); }
  Outcome executeMultiply() { return arithmetic<Opcode::Multiply>(); }
  Outcome executeDivide() { return arithmetic<Opcode::Divide>(); }
  Outcome executeDiv() { return arithmetic<Opcode::Div>(); }
  Outcome executeMod() { return arithmetic<Opcode::Mod>(); }
  Outcome executeNegate() { return quick ? Deferred : give(negate(machine, in(ip->b))); }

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
    return quick ? Value() : compare(machine, comparison, left, right);
  }

  Outcome branchOn(Value truth) { return truth ? goOnIf(truth == Value::boolean(true)) : setback(); }

#define C488_COMPARISON(name, holds)                                        \
  Outcome execute##name() { return give(compared<Opcode::name, holds>()); } \
  Outcome executeTest##name() { return branchOn(compared<Opcode::name, holds>()); }
  C488_COMPARISON(Equal, std::equal_to<>)
  C488_COMPARISON(NotEqual, std::not_equal_to<>)
  C488_COMPARISON(Less, std::less<>)
  C488_COMPARISON(AtMost, std::less_equal<>)
  C488_COMPARISON(Greater, std::greater<>)
  C488_COMPARISON(AtLeast, std::greater_equal<>)
#undef C488_COMPARISON

  Outcome executeTest() {
    const Value truth = resolved(in(ip->b));
    if (isBoolean(truth)) return branchOn(truth);
    if (quick) return Deferred;
    return branchOn(checked(truth, [&machine = machine](Value& value) {
      return needKind(machine, value, isBoolean, "if", "true or false");
    }));
  }

  // Records and cells.

  Outcome executeAccess() {
    const Value cell = resolved(in(ip->b));
    return is(cell, Kind::Cell) ? give(cell->content()) : quick ? Deferred : give(access(machine, cell));
  }

  Outcome executeExchange() {
    const Value cell = resolved(in(ip->b));
    if (is(cell, Kind::Cell)) return give(std::exchange(cell->content(), in(ip->c)));
    return quick ? Deferred : give(exchange(machine, cell, in(ip->c)));
  }

  Outcome executeSelect() {
    const Value record = resolved(in(ip->b));
    const Value feature = resolved(in(ip->c));
    if (!quick) return give(select(machine, record, feature));
    return isStructure(record) && isFeature(feature) ? give(fieldOf(record, feature, machine.atoms)) : Deferred;
  }

  Outcome executePut() { return quick ? Deferred : give(put(machine, item(0), item(1), item(2))); }
  Outcome executeCons() { return lacksRoom(2) ? Deferred : give(machine.heap.cons(in(ip->b), in(ip->c))); }
  Outcome executeComputedRecord() { return quick ? Deferred : give(recordFromParts(machine, *ip, fp)); }

  Outcome executeList() {
    if (lacksRoom(3 * ip->count)) return Deferred;
    Value list = nilAtom;
    for (std::int32_t index = ip->count; index-- > 0;) list = machine.heap.cons(item(index), list);
    return give(list);
  }

  Outcome executeRecord() {
    const Value shape = in(ip->b);
    if (lacksRoom(shape->size())) return Deferred;
    Object* record = machine.heap.allocate(Kind::Record, shape->size());
    record->label() = shape->label();
    record->arity() = shape->arity();
    for (std::int32_t index = 0; index < ip->count; ++index) record->slot(2 + index) = item(index);
    return give(Value(record));
  }

  // Patterns.

  Outcome executeMatchCons() {
    const Value subject = bound(ip->b);
    if (!subject) return setback();
    if (!is(subject, Kind::Cons)) return goOnIf(false);
    fp[ip->c] = subject->tail();
    return give(subject->head());
  }

  Outcome executeMatchRecord() {
    const Value subject = bound(ip->b);
    if (!subject) return setback();
    if (!is(subject, Kind::Record) || !haveSameShape(*subject.pointer(), *in(ip->c).pointer())) return goOnIf(false);
    for (std::int32_t index = 0; index < ip->count; ++index) fp[machine.listOf(*ip)[index]] = subject->slot(2 + index);
    return next();
  }

  Outcome executeMatchLabel() {
    const Value subject = bound(ip->b);
    const Value label = subject ? bound(ip->c) : Value();
    return label ? goOnIf(isRecord(subject) && labelOf(subject) == label) : setback();
  }

  Outcome executeMatchWidth() { return goOnIf(widthOf(resolved(in(ip->b))) == static_cast<std::size_t>(ip->c)); }

  Outcome executeMatchFeature() {
    Value feature = resolved(in(ip->c));
    if (!isFeature(feature) && (quick || !needFeature(machine, feature, "case"))) return setback();
    const Value field = fieldOf(resolved(in(ip->b)), feature, machine.atoms);
    return field ? give(field) : goOnIf(false);
  }

  Outcome executeNoMatch() const {
    if (!quick) raiseNoMatch(machine, in(ip->b));
    return setback();
  }

  Outcome executeNoElse() const {
    if (!quick) raiseNoElse(machine);
    return setback();
  }

  // Procedures.

  Outcome executeProcedure() {
    if (lacksRoom(1 + ip->count)) return Deferred;
    Object* procedure = machine.heap.allocate(Kind::Procedure, 1 + ip->count);
    procedure->slot(0) = Value::small(ip->b);
    for (std::int32_t index = 0; index < ip->count; ++index) procedure->slot(1 + index) = item(index);
    return give(Value(procedure));
  }

  Outcome executeMethod() {
    const Value inClass = bound(ip->b);
    const Value message = inClass ? bound(ip->c) : Value();
    if (!message) return setback();
    if (!isChunkOf(inClass, classAtom) || !isRecord(message))
      return quick ? Deferred : refuseMessage(machine, inClass, message);
    const Value method = memberOf(Chunk{inClass}.parts()[0], labelOf(message));
    return give(method ? method : Chunk{inClass}.parts()[1]);
  }

  template <bool isLast>
  Outcome call() {
    Value callee = resolved(in(ip->b));
    if (!is(callee, Kind::Procedure)) [[unlikely]] {
      callee = codeBehind(callee);
    }
    if (is(callee, Kind::Procedure) && callee->slot(0) == ip->lastCallee) return enter<isLast>(callee);
    if (quick) return Deferred;
    if (!is(callee, Kind::Procedure) || machine.arityOf(callee) != ip->count) return refuseCall(machine, *ip, fp);
    if (isBuiltIn(callee)) {
      if (callBuiltin(machine, callee, *ip, fp)) return isLast ? executeReturn() : next();
      // A thread that sleeps in its last call wakes at the `return` that follows every last call.
      if (setback() == Sleeps) ++ip;
      return setback();
    }
    ip->lastCallee = callee->slot(0);
    ip->lastEntry = machine.entryOf(machine.codeOf(callee));
    return enter<isLast>(callee);
  }

  template <bool isLast>
  Outcome enter(Value callee) {
    const Instruction* entry = ip->lastEntry;
    const std::int32_t arity = ip->count;
    const std::ptrdiff_t above = ip->frameSize + FrameHeader::words;
    if (machine.stackEnd - fp < above + entry->frameSize) [[unlikely]] {
      if (quick) return Deferred;
      fp = grownStack(machine, above + entry->frameSize);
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
    return Done;
  }

  Outcome executeCall() { return call<false>(); }
  Outcome executeLastCall() { return call<true>(); }

  /// A loop's last call of itself. Its contextual environment is in place already.
  Outcome executeRepeat() {
    for (std::int32_t index = 0; index < ip->b; ++index) fp[index] = item(index);
    if (!quick && machine.isObserved()) std::fill(fp + ip->count, fp + ip->frameSize, Value());
    return executeJump();
  }

  Outcome executeReturn() {
    const Activation caller = Activation{ip, fp}.caller();
    ip = caller.ip;
    fp = caller.fp;
    return ip != nullptr ? Done : Ended;
  }

  // Threads.

  /// The rest of a lazy function, from its `wait-needed` on, becomes a thread.
  Outcome executeByNeed() {
    if (lacksRoom(2)) return Deferred;
    Thread& lazy = machine.scheduler.create(ip + 1, ip->frameSize);
    std::copy_n(fp, ip->frameSize, lazy.at.fp);
    if (machine.awaitNeed(lazy, in(ip->b))) machine.scheduler.makeRunnable(lazy);
    return executeReturn();
  }

  Outcome executeWaitNeeded() {
    return lacksRoom(2) ? Deferred : machine.awaitNeed(*machine.thread, in(ip->b)) ? next() : Suspended;
  }

  Outcome executeThread() {
    machine.spawn(in(ip->b), in(ip->c));
    return next();
  }

  Outcome executeQuery() {
    machine.scheduler.beginQuery(machine.spawn(in(ip->b), unitName));
    ++ip;
    return AwaitsQuiet;
  }

  // Exceptions.

  Outcome executeTry() {
    machine.thread->catchers.push_back({ip + ip->target, fp - machine.thread->stack.data()});
    return next();
  }

  Outcome executeEndTry() {
    machine.thread->catchers.pop_back();
    return next();
  }

  Outcome executeCatch() {
    fp[ip->c] = machine.thread->thrown;
    return give(exceptionOf(machine.thread->thrown));
  }

  Outcome executeRaise() const {
    if (!quick) machine.raise(in(ip->b));
    return setback();
  }

  Outcome executeFail() const {
    if (!quick) machine.fail("`fail` is reached");
    return setback();
  }

  Outcome executeReraise() const {
    machine.thread->thrown = in(ip->b);
    return Raised;
  }

  Outcome executeEndFinally() { return in(ip->b) == Value::name(OzName::NoException) ? next() : executeReraise(); }
};

Handler fullHandlerFor(Opcode opcode);

/// The handler for one instruction, and for any that are known to follow it.
template <bool quick, auto execute, auto... following>
[[gnu::flatten]] void handle(const Instruction* ip, Value* fp, StepCount budget, Machine* machine) {
  Execution<quick> execution{ip, fp, *machine};
  // Whatever ends the run from inside an instruction can then say where the thread was.
  if (!quick) machine->thread->at = {ip, fp};
  const Outcome outcome = (execution.*execute)();
  if (outcome == Outcome::Deferred) return fullHandlerFor(ip->opcode)(ip, fp, budget, machine);
  if (--budget == 0 || outcome != Outcome::Done || (!quick && machine->isCollectionDue())) [[unlikely]] {
    return machine->pause({execution.ip, execution.fp}, budget, outcome);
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
