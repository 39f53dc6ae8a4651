#include "machine/native/arithmetic.h"

#include <algorithm>
#include <bit>

namespace c488::native {
namespace {

using enum Register;

Register resultOf(PathState& path, Register left, Register right) {
  path.registers.release(left);
  path.registers.release(right);
  return path.registers.take(left);
}

Operand folded(PathState& path, const Operand& value) {
  if (!value.isConstant()) return value;
  path.registers.release(value.held);
  return Operand::constant(value.fact.low);
}

std::int64_t magnitude(const Fact& fact) { return std::max(std::abs(fact.low), std::abs(fact.high)); }

// x / 10 is x * 52429 >> 19 for every x up to 32767: the factor is 2^19 / 10 rounded up, by too little to matter. The
// shift rounds down, so a negative x needs 1 more.
Register quotientByConstant(PathState& path, Register dividend, const Fact& range, std::int64_t divisor) {
  const Register quotient = path.registers.take();
  if (range.low >= 0 && std::has_single_bit(static_cast<std::uint64_t>(divisor))) {
    path.processor.shiftRight(quotient, dividend, std::countr_zero(static_cast<std::uint64_t>(divisor)));
    return quotient;
  }
  int shift = 0;
  const auto factor = [&] { return (std::int64_t{1} << shift) / divisor + 1; };
  while ((factor() * divisor - (std::int64_t{1} << shift)) * magnitude(range) >= std::int64_t{1} << shift) ++shift;
  path.processor.multiply(quotient, dividend, factor());
  path.processor.shiftRight(quotient, quotient, shift);
  if (range.low >= 0) return quotient;
  constexpr int signBit = 63;
  const Register sign = path.registers.take();
  path.processor.shiftRight(sign, dividend, signBit);
  path.processor.subtract(quotient, quotient, sign);
  path.registers.release(sign);
  return quotient;
}

Relation mirrored(Relation relation) {
  switch (relation) {
    case Relation::Less: return Relation::Greater;
    case Relation::NotLess: return Relation::NotGreater;
    case Relation::Greater: return Relation::Less;
    case Relation::NotGreater: return Relation::NotLess;
    default: return relation;
  }
}

/// Narrows `value` to where it stands in this relation to something in the range `other`.
bool narrowTo(PathState& path, Operand value, Relation relation, const Fact& other) {
  const Fact own = value.fact;
  switch (relation) {
    case Relation::Less: return path.narrow(value, own.low, other.high - 1);
    case Relation::NotLess: return path.narrow(value, other.low, own.high);
    case Relation::Equal: return path.narrow(value, other.low, other.high);
    case Relation::Greater: return path.narrow(value, other.low + 1, own.high);
    case Relation::NotGreater: return path.narrow(value, own.low, other.high);
    case Relation::NotEqual: break;
  }
  return !other.isExact() ||
         path.narrow(value, own.low + (own.low == other.low ? 1 : 0), own.high - (own.high == other.low ? 1 : 0));
}

}  // namespace

Operand add(PathState& path, const Operand& left, const Operand& right) {
  if (right.isConstant()) {
    path.registers.release(right.held);
    Operand sum = left;
    for (std::int64_t* part : {&sum.fact.low, &sum.fact.high, &sum.offset, &sum.shift}) *part += right.fact.low;
    sum.guess.reset();
    return sum;
  }
  if (left.isConstant()) return add(path, right, left);
  Operand sum{{left.fact.base, left.fact.low + right.fact.low, left.fact.high + right.fact.high},
              left.base,
              right.held,
              left.offset + right.offset};
  if (left.held == None) return sum;
  // Two cells hold the bias twice. Taking one off now leaves a sum that is ready to store.
  const std::int64_t excess = sum.offset == -2 * path.registerBias ? path.registerBias : 0;
  path.processor.sum(sum.held = resultOf(path, left.held, right.held), {left.held, right.held, -excess});
  sum.offset += excess;
  return sum;
}

Operand subtract(PathState& path, const Operand& left, const Operand& right) {
  if (right.isConstant()) return add(path, left, Operand::constant(-folded(path, right).offset));
  const Fact range{Base::Zero, left.fact.low - right.fact.high, left.fact.high - right.fact.low};
  const Register first = left.held != None ? left.held : path.intoRegister(Operand::constant(0));
  const Register result = resultOf(path, first, right.held);
  path.processor.subtract(result, first, right.held);
  return {range, Base::Zero, result, left.offset - right.offset};
}

Operand multiply(PathState& path, Operand left, Operand right) {
  if (left.isConstant()) std::swap(left, right);
  const auto [low, high] = std::minmax({left.fact.low * right.fact.low, left.fact.low * right.fact.high,
                                        left.fact.high * right.fact.low, left.fact.high * right.fact.high});
  if (low == high) {
    path.registers.release(left.held);
    path.registers.release(right.held);
    return Operand::constant(low);
  }
  const Fact range{Base::Zero, low, high};
  // (r + k) * c is r * c + k * c, as long as that constant stays small enough for an instruction.
  constexpr std::int64_t mostOffset = 1 << 27;
  if (right.isConstant()) {
    const std::int64_t factor = folded(path, right).offset;
    const bool distributes = std::abs(left.offset) < mostOffset && std::abs(left.offset * factor) < mostOffset;
    const Register first = distributes ? left.held : path.intoRegister(left);
    const Register result = resultOf(path, first, None);
    path.processor.multiply(result, first, factor);
    return {range, Base::Zero, result, distributes ? left.offset * factor : 0};
  }
  const Register first = path.intoRegister(left);
  const Register second = path.intoRegister(right);
  const Register result = resultOf(path, first, second);
  path.processor.multiply(result, first, second);
  return {range, Base::Zero, result};
}

Operand divide(PathState& path, const Operand& left, const Operand& right, Processor::Wanted wanted) {
  const bool wantsQuotient = wanted == Processor::Wanted::Quotient;
  // UNDEFINED divided by -1 would trap.
  const Operand dividend = path.checkRange(left, -maxInteger(path.word), maxInteger(path.word));
  const Fact& x = dividend.fact;
  const Fact& y = right.fact;
  if (right.isConstant() && (y.low == 0 || dividend.isConstant())) {
    if (y.low == 0) path.bail();
    path.registers.release(dividend.held);
    path.registers.release(right.held);
    return Operand::constant(y.low == 0 ? 0 : wantsQuotient ? x.low / y.low : x.low % y.low);
  }
  const Fact range =
      !wantsQuotient ? Fact{Base::Zero, std::max(std::min<std::int64_t>(x.low, 0), 1 - magnitude(y)),
                            std::min(std::max<std::int64_t>(x.high, 0), magnitude(y) - 1)}
      : y.low > 0 ? Fact{Base::Zero, std::min(x.low / y.low, x.low / y.high), std::max(x.high / y.low, x.high / y.high)}
                  : Fact{Base::Zero, -magnitude(x), magnitude(x)};
  const Register first = path.intoRegister(dividend);
  if (right.isConstant() && y.low > 0) {
    path.registers.release(right.held);
    const Register result = quotientByConstant(path, first, x, y.low);
    if (!wantsQuotient) {
      path.processor.multiply(result, result, y.low);
      path.processor.subtract(result, first, result);
    }
    path.registers.release(first);
    return {range, Base::Zero, result};
  }
  const Register second = path.intoRegister(right);
  if (y.low <= 0 && y.high >= 0) path.processor.jumpIf({Relation::Equal, second}, path.exit());
  const Register result = resultOf(path, first, second);
  path.processor.divide(result, first, second, wanted);
  return {range, Base::Zero, result};
}

Operand either(PathState& path, const Operand& left, const Operand& right) {
  const Register first = path.intoRegister(path.checkRange(left, 0, 1));
  const Register second = path.intoRegister(path.checkRange(right, 0, 1));
  const Register result = resultOf(path, first, second);
  path.processor.bitwiseOr(result, first, second);
  return {{Base::Zero, 0, 1}, Base::Zero, result};
}

Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::Less: return Relation::NotLess;
    case Relation::NotLess: return Relation::Less;
    case Relation::Greater: return Relation::NotGreater;
    case Relation::NotGreater: return Relation::Greater;
    case Relation::Equal: return Relation::NotEqual;
    case Relation::NotEqual: break;
  }
  return Relation::Equal;
}

Condition Condition::negated() const { return {opposite(relation), left, right}; }

std::optional<bool> Condition::outcome() const {
  const Fact& x = left.fact;
  const Fact& y = right.fact;
  if (relation == Relation::Less && (x.high < y.low || x.low >= y.high)) return x.high < y.low;
  if (relation == Relation::Equal && (x.high < y.low || x.low > y.high || (x.isExact() && y.isExact()))) return x == y;
  if (relation == Relation::Less || relation == Relation::Equal) return std::nullopt;
  const auto contrary = negated().outcome();
  return contrary ? std::optional(!*contrary) : std::nullopt;
}

Comparison Condition::prepare(PathState& path) const {
  if (left.isConstant() && right.isConstant()) return {relation, path.intoRegister(left), None, right.fact.low};
  if (left.isConstant()) return Condition{mirrored(relation), right, left}.prepare(path);
  if (right.isConstant()) return {relation, left.held, None, folded(path, right).offset - left.offset};
  return {relation, left.held, path.intoRegister({right.fact, Base::Zero, right.held, right.offset - left.offset})};
}

bool Condition::assume(PathState& path) const {
  return narrowTo(path, left, relation, right.fact) && narrowTo(path, right, mirrored(relation), left.fact);
}

Operand truthOf(PathState& path, const Condition& condition) {
  if (const auto outcome = condition.outcome()) {
    path.registers.release(condition.left.held);
    path.registers.release(condition.right.held);
    return Operand::constant(*outcome ? 1 : 0);
  }
  const Comparison comparison = condition.prepare(path);
  const Register result = resultOf(path, comparison.left, comparison.right);
  path.processor.setIf(result, comparison);
  return {{Base::Zero, 0, 1}, Base::Zero, result};
}

}  // namespace c488::native
