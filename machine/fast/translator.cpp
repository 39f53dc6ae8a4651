#include "machine/fast/translator.h"

namespace c488::fast {

using Kind = Value::Kind;

void Translator::translateBlock() {
  // Formulas are walked by recursion, and the C++ stack may be small.
  constexpr int tallestFormula = 16;
  while (isOpen) {
    if (!stack_.isEmpty() && stack_.peek().height >= tallestFormula) commit();
    if (stack_.isEmpty()) stack_.checkpoint(pc, steps);
    const auto instruction = cache.fetch(pc);
    if (!instruction) {
      giveUp();
    } else if (!intervene(*instruction)) {
      translate(*instruction);
    }
  }
}

void Translator::advance(Idiom idiom) {
  pc += idiom.words;
  steps += idiom.steps;
}

void Translator::commit() {
  stack_.flush();
  stack_.checkpoint(pc, steps);
}

void Translator::giveUp() {
  commit();
  bail();
}

void Translator::produce(const Value& value, const Instruction& instruction) {
  stack_.push(stack_.make(value));
  advance({instruction.length(), 1});
}

void Translator::translate(const Instruction& instruction) {
  switch (instruction.opcode) {
    case Opcode::Push: return produce({Kind::Constant, instruction.first}, instruction);
    case Opcode::PushMt: return produce({Kind::StackAddress, stack_.depth()}, instruction);
    case Opcode::Addr:
      return levelExists(instruction.first)
                 ? produce({Kind::RecordAddress, instruction.second, instruction.first}, instruction)
                 : giveUp();
    case Opcode::Load: return produce({.kind = Kind::Loaded, .left = &stack_.pop()}, instruction);
    case Opcode::Store: return store(false);
    case Opcode::SetD: return levelExists(instruction.first) ? setDisplay(instruction) : giveUp();
    case Opcode::Pop: return drop(1, 0);
    case Opcode::PopN: return popCounted();
    case Opcode::Dup: return duplicate();
    case Opcode::DupN: return repeat();
    case Opcode::Swap: return swapTop();
    case Opcode::Br: return branch();
    case Opcode::Bf: return branchIfFalse();
    case Opcode::Neg: return calculate(Opcode::Sub, stack_.make({Kind::Constant, 0}), stack_.pop());
    case Opcode::Add:
    case Opcode::Sub:
    case Opcode::Mul:
    case Opcode::Div:
    case Opcode::Eq:
    case Opcode::Lt: {
      const Value& right = stack_.pop();
      return calculate(instruction.opcode, stack_.pop(), right);
    }
    case Opcode::PrintC:
    case Opcode::PrintI: return print(instruction.opcode);
    case Opcode::Or:
    case Opcode::ReadC:
    case Opcode::ReadI:
    case Opcode::TraceOn:
    case Opcode::TraceOff: return interpret(instruction);
    case Opcode::Halt:
    case Opcode::ILimit: return giveUp();
  }
}

std::optional<Value> Translator::folded(Opcode opcode, const Value& left, const Value& right) {
  if (opcode != Opcode::Sub) return std::nullopt;
  if (left.is(Kind::StackAddress) && right.is(Kind::Constant)) {
    if (right.number < 0 || right.number > Memory::margin) return std::nullopt;
    const Value lower{Kind::StackAddress, left.number - right.number};
    return positionOf(lower) ? std::optional(lower) : std::nullopt;
  }
  if (left.is(Kind::StackAddress)) {
    if (const auto position = positionOf(right)) return Value{Kind::Constant, left.number - *position};
  }
  if (right.is(Kind::Constant) && isInteger(right.number, cache.machine.shape.word)) {
    // As an addition it can step a loop or shift a subscript.
    const Value& negated = stack_.make({Kind::Constant, -right.number});
    return Value{.kind = Kind::Calculated, .opcode = Opcode::Add, .left = &left, .right = &negated};
  }
  return std::nullopt;
}

void Translator::calculate(Opcode opcode, const Value& left, const Value& right) {
  const Value plain{.kind = Kind::Calculated, .opcode = opcode, .left = &left, .right = &right};
  stack_.push(stack_.make(folded(opcode, left, right).value_or(plain)));
  advance();
}

void Translator::store(bool swapped) {
  auto [address, value] = takeOperands<2>();
  if (swapped) std::swap(address, value);
  stack_.store(*address, *value);
  advance(swapped ? Idiom{2, 2} : Idiom{1, 1});
}

void Translator::print(Opcode opcode) {
  const auto [value] = takeOperands<1>();
  stack_.print(opcode, *value);
  advance();
}

void Translator::drop(Word count, Word countWords) {
  if (!stack_.canDrop(count + countWords)) commit();
  stack_.drop(count + countWords);
  advance();
}

void Translator::popCounted() {
  const Value& count = stack_.peek();
  if (!count.is(Kind::Constant) || count.number < 0 || !isNear(std::int64_t{stack_.depth()} - count.number)) {
    return giveUp();
  }
  drop(count.number, 1);
}

void Translator::duplicate() {
  if (const auto check = matchSubscriptCheck(cache, pc)) {
    stack_.reach(stack_.depth() + SubscriptCheck::scratchWords);
    stack_.push(stack_.make({.kind = Kind::Index, .left = &stack_.pop(), .bounds = check->bounds}));
    return advance(*check);
  }
  if (stack_.peek().mayFault()) commit();
  const Value& value = stack_.pop();
  stack_.push(value);
  stack_.push(value);
  advance();
}

void Translator::repeat() {
  const Value& count = stack_.peek();
  const Value& value = stack_.peek(1);
  if (!count.is(Kind::Constant) || !value.is(Kind::Constant) || count.number < 0 ||
      !isNear(std::int64_t{stack_.depth()} + count.number)) {
    return giveUp();
  }
  stack_.drop(2);
  stack_.repeat(value.number, count.number);
  advance();
}

void Translator::swapTop() {
  const auto next = cache.fetch(pc + 1);
  if (next == Instruction{Opcode::Store}) return store(true);
  // Pending values are computed from the bottom up, so one that may fault must not move up.
  const bool compares = next == Instruction{Opcode::Lt};
  if (!compares && stack_.peek(1).mayFault()) commit();
  const Value& upper = stack_.pop();
  const Value& lower = stack_.pop();
  advance();
  if (compares) return calculate(Opcode::Lt, upper, lower);
  stack_.push(upper);
  stack_.push(lower);
}

}  // namespace c488::fast
