#include "machine/handlers.h"

#include "machine/machine.h"
#include "machine/text/format.h"

namespace c488 {
namespace {

[[gnu::cold]] bool underflow(Machine& machine, std::string_view mnemonic, std::int64_t needed, Word present) {
  machine.fail(FaultCode::Underflow,
               format("{} needs {}, but the stack has {}", mnemonic, counted(needed, "word"), present));
  return false;
}

[[gnu::cold]] bool overflowStack(Machine& machine) {
  machine.fail(FaultCode::Stack,
               format("the stack is full: it has room for {}", counted(machine.mlp - machine.bottom - 1, "word")));
  return false;
}

/// One instruction being carried out. Registers change only in `finish`, and each `execute…` checks before it
/// writes, so a fault leaves the machine as it was.
class Execution {
 public:
  Execution(Machine& machine, const Instruction& instruction)
      : machine_(machine),
        instruction_(instruction),
        word_(machine.shape.word),
        msp_(machine.registers.msp),
        next_(machine.registers.pc + instruction.length()) {}

  bool stackSuits(std::int64_t pops, std::int64_t pushes) {
    if (pops > msp_ - machine_.bottom) return underflow(machine_, mnemonic(), pops, msp_ - machine_.bottom);
    return msp_ - pops + pushes < machine_.mlp || overflowStack(machine_);
  }

  void finish() {
    Registers& registers = machine_.registers;
    if (registers.status == Status::Faulted) return;
    registers.pc = next_;
    registers.msp = msp_;
    registers.peak = std::max(registers.peak, msp_);
    ++registers.steps;
  }

  void executeHalt() {
    machine_.registers.status = Status::Halted;
    next_ = machine_.registers.pc;
  }

  void executeAddr() {
    if (!levelExists()) return;
    push(wrapped(std::int64_t{machine_.display(instruction_.first)} + instruction_.second, word_));
  }

  void executeLoad() {
    const Address address = pop();
    if (!addressExists(address)) return;
    const Word value = machine_.memory[address];
    if (value == undefinedWord(word_)) {
      fail(FaultCode::Undefined, format("LOAD finds UNDEFINED at address {}", address));
      return;
    }
    push(value);
  }

  void executeStore() {
    const Word value = pop();
    const Address address = pop();
    if (addressExists(address)) write(address, value);
  }

  void executePush() { push(instruction_.first); }
  void executePushMt() { push(msp_); }

  void executeSetD() {
    const Word base = pop();
    if (!levelExists()) return;
    if (base != emptyDisplayEntry(word_) && (base < machine_.bottom || base > machine_.mlp)) {
      fail(FaultCode::Display,
           format("SETD is given {}, but the stack runs from {} to {}", base, machine_.bottom, machine_.mlp));
      return;
    }
    machine_.setDisplay(instruction_.first, base);
  }

  void executePop() { pop(); }

  void executePopN() { moveTop(-std::int64_t{pop()}); }

  void executeDup() { push(machine_.top()); }

  void executeDupN() {
    const Word count = pop();
    const Word value = pop();
    if (count < 0) return moveTop(count);
    if (!stackSuits(0, count)) return;
    for (Word copy = 0; copy < count; ++copy) push(value);
    machine_.heartbeat.allows(count);
  }

  void executeBr() { jump(pop()); }

  void executeBf() {
    const Address target = pop();
    if (pop() == 0) jump(target);
  }

  void executeNeg() {
    const Word value = pop();
    if (value == undefinedWord(word_)) {
      fail(FaultCode::Overflow, format("-({}) is outside {}", value, integerRange()));
      return;
    }
    push(-value);
  }

  void executeAdd() { calculate('+'); }
  void executeSub() { calculate('-'); }
  void executeMul() { calculate('*'); }
  void executeEq() { calculate('='); }
  void executeLt() { calculate('<'); }

  void executeDiv() {
    if (machine_.top() != 0) return calculate('/');
    fail(FaultCode::ZeroDivide, format("{} / 0 divides by zero", machine_.top(1)));
  }

  void executeOr() {
    const Word right = pop();
    const Word left = pop();
    if ((left != 0 && left != 1) || (right != 0 && right != 1)) {
      fail(FaultCode::Boolean, format("OR is given {} and {}, but each must be 0 or 1", left, right));
      return;
    }
    push(std::max(left, right));
  }

  void executeSwap() {
    const Word upper = pop();
    const Word lower = pop();
    push(upper);
    push(lower);
  }

  void executeReadC() {
    machine_.output.flush();
    accept(machine_.input.readCharacter(machine_.heartbeat));
  }

  void executeReadI() {
    machine_.output.flush();
    accept(machine_.input.readInteger(word_, machine_.heartbeat));
  }

  void executePrintC() { machine_.output.put(static_cast<char>(pop())); }
  void executePrintI() { machine_.output.writeInteger(pop()); }
  void executeTraceOn() { machine_.registers.tracing = true; }
  void executeTraceOff() { machine_.registers.tracing = false; }

  void executeILimit() {
    Registers& registers = machine_.registers;
    registers.ownStepLimit = instruction_.first > 0 ? registers.steps + 1 + instruction_.first : noStepLimit;
  }

 private:
  Word pop() { return machine_.memory[--msp_]; }
  void push(Word value) { write(msp_++, value); }

  /// As on the course's machine, a negative count moves the top the other way, over whatever the words hold.
  void moveTop(std::int64_t words) {
    if (stackSuits(std::max<std::int64_t>(-words, 0), std::max<std::int64_t>(words, 0)))
      msp_ += static_cast<Word>(words);
  }

  void write(Address address, Word value) {
    if (machine_.journal != nullptr) machine_.journal->push_back({address, machine_.memory[address]});
    machine_.memory.set(address, value);
  }

  void jump(Address target) {
    if (addressExists(target)) next_ = target;
  }

  [[gnu::always_inline]] void calculate(char symbol) {
    const Word right = pop();
    const Word left = pop();
    const std::int64_t result = compute(instruction_.opcode, left, right);
    if (isInteger(result, word_)) return push(static_cast<Word>(result));
    fail(FaultCode::Overflow, format("{} {} {} is {}, outside {}", left, symbol, right, result, integerRange()));
  }

  void accept(const Input::Result& result) {
    if (const Word* value = std::get_if<Word>(&result)) return push(*value);
    const auto& stopped = machine_.heartbeat.reasonToStop();
    fail(stopped ? FaultCode::Timeout : FaultCode::Input,
         stopped ? "waiting for input, " + *stopped : std::get<std::string>(result));
  }

  bool levelExists() {
    return (instruction_.first >= 0 && instruction_.first < machine_.shape.display) ||
           fail(FaultCode::Display, format("{} names level {}, but the display has levels 0 to {}", mnemonic(),
                                           instruction_.first, machine_.shape.display - 1));
  }

  bool addressExists(Address address) {
    return machine_.memory.contains(address) ||
           fail(FaultCode::Address, format("{} is given address {}, but memory runs from 0 to {}", mnemonic(), address,
                                           machine_.shape.memory - 1));
  }

  bool fail(FaultCode code, std::string message) {
    machine_.fail(code, std::move(message));
    return false;
  }

  std::string_view mnemonic() const { return infoOf(instruction_.opcode).mnemonic; }
  std::string integerRange() const { return format("{} to {}", -maxInteger(word_), maxInteger(word_)); }

  Machine& machine_;
  const Instruction& instruction_;
  WordSize word_;
  Address msp_;
  Address next_;
};

template <Opcode opcode, void (Execution::*execute)()>
void handle(Machine& machine, const Instruction& instruction) {
  Execution execution(machine, instruction);
  if (!execution.stackSuits(infoOf(opcode).pops, infoOf(opcode).pushes)) return;
  (execution.*execute)();
  execution.finish();
}

constexpr std::array<Handler, opcodeTable.size()> handlerTable{
#define C488_HANDLER(name, mnemonic, operands, pops, pushes) handle<Opcode::name, &Execution::execute##name>,
    C488_OPCODES(C488_HANDLER)
#undef C488_HANDLER
};

}  // namespace

Handler handlerFor(Opcode opcode) { return handlerTable[static_cast<std::size_t>(opcode)]; }

bool tryOnTop(Machine& machine, const Instruction& instruction, Address msp) {
  const StepCount steps = machine.registers.steps;
  machine.registers.msp = msp;
  handlerFor(instruction.opcode)(machine, instruction);
  const bool completed = machine.running();
  machine.registers.steps = steps;
  machine.registers.status = Status::Running;
  machine.fault.reset();
  return completed;
}

}  // namespace c488
