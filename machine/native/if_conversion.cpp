#include "machine/native/if_conversion.h"

#include <algorithm>

namespace c488::native {
namespace {

using Kind = Value::Kind;

/// The comparison beneath any `not`.
const Value& comparisonIn(const Value& tested) {
  return tested.is(Opcode::Eq) && tested.right->isConstant(0) ? comparisonIn(*tested.left) : tested;
}

}  // namespace

std::optional<ConditionalAssignment> matchConditionalAssignment(fast::CodeCache& cache, SymbolicStack& stack,
                                                                const Value& tested, Address start, Address end) {
  using enum Opcode;
  // The instructions of `n := n + 1`, the longest shape below.
  constexpr std::size_t longest = 6;
  std::vector<Instruction> code;
  for (; start < end && code.size() < longest; start += code.back().length())
    code.push_back(cache.fetch(start).value_or(Instruction{Halt}));
  const auto is = [&](std::initializer_list<Opcode> opcodes) {
    return start == end && std::ranges::equal(code, opcodes, {}, &Instruction::opcode) && code[0].first >= 0 &&
           code[0].first < std::min(cache.machine.shape.display, mostLevels);
  };
  const auto address = [&](std::size_t index) {
    return &stack.make({Kind::RecordAddress, code[index].second, code[index].first});
  };
  const auto load = [&](std::size_t index) { return &stack.make({.kind = Kind::Loaded, .left = address(index)}); };
  const auto steps = static_cast<Word>(code.size());

  // A test against a constant mostly goes one way, as at the end of a row.
  const Value& comparison = comparisonIn(tested);
  const bool compares = comparison.is(Lt) || comparison.is(Eq);
  if (compares && (comparison.left->is(Kind::Constant) || comparison.right->is(Kind::Constant))) return std::nullopt;
  // What has just been compared is defined, so copying it cannot fault.
  if (is({Addr, Addr, Load, Store}) && compares &&
      (comparison.left->isSameAs(*load(1)) || comparison.right->isSameAs(*load(1))))
    return ConditionalAssignment{address(0), load(1), steps};
  if ((is({Addr, Addr, Load, Push, Add, Store}) || is({Addr, Addr, Load, Push, Sub, Store})) && code[0] == code[1]) {
    const Value& stepped = stack.make({.kind = Kind::Calculated,
                                       .opcode = code[4].opcode,
                                       .left = load(1),
                                       .right = &stack.make({Kind::Constant, code[3].first})});
    return ConditionalAssignment{address(0), &stepped, steps};
  }
  return std::nullopt;
}

bool convertToMove(PathState& path, SymbolicStack& stack, const Value& tested,
                   const ConditionalAssignment& assignment) {
  const std::optional<Slot> slot = stack.slotAt(stack.evaluate(*assignment.variable));
  if (!slot) return false;
  // The skipped instructions push this many words.
  stack.requireRoom({stack.depth(), stack.depth() + 3});
  const Condition condition = stack.conditionOf(tested);
  const Operand changed = path.asNumber(stack.evaluate(*assignment.value));
  const Operand kept = path.asNumber(path.read(*slot));

  const Register candidate =
      path.intoRegister({changed.fact, Base::Zero, changed.held, changed.offset + path.registerBias});
  const Register result = path.registers.take();
  path.processor.sum(result, {kept.held, Register::None, kept.offset + path.registerBias});
  path.registers.release(kept.held);
  path.processor.moveIf(result, candidate, condition.prepare(path), assignment.steps);
  path.registers.releaseAll();
  const Fact either{Base::Zero, std::min(changed.fact.low, kept.fact.low), std::max(changed.fact.high, kept.fact.high)};
  path.write(*slot, {either, Base::Zero, result, -path.registerBias}, PathState::Manner::Stored);
  return true;
}

}  // namespace c488::native
