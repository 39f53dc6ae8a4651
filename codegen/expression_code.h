#pragma once

#include "codegen/emitter.h"

namespace c488 {

/// An expression whose code has been emitted as far as it can be before its use is known.
struct Operand {
  /// The value on top of the stack is the opposite of the expression's.
  bool negated;
  /// The address of the PUSH, if the value on top of the stack is a constant.
  Address constantAt;
  /// Branches that leave early, with nothing on the stack, because the answer is already known.
  Jumps whenTrue;
  Jumps whenFalse;

  static constexpr Address computed = -1;
  static constexpr Operand onStack(bool negated = false) { return {negated, computed, Jumps::none(), Jumps::none()}; }
  constexpr bool isPlain() const { return !negated && whenTrue.isEmpty() && whenFalse.isEmpty(); }
};

enum class Operator : std::uint8_t { Add, Subtract, Multiply, Divide, Equal, NotEqual, Less, AtMost, Greater, AtLeast };

/// Templates for expressions. Constants fold unless the result would fault, and conditions become branches.
class ExpressionCode {
 public:
  explicit ExpressionCode(Emitter& code) : code_(code) {}

  Operand constant(Word value);
  /// The value of a constant that was the last thing pushed.
  std::optional<Word> constantOnTop(const Operand& operand);
  /// Leaves exactly the expression's value on the stack.
  Operand toValue(const Operand& operand) { return operand.isPlain() ? operand : materialise(operand); }

  Operand negate(const Operand& operand, Span span);
  /// Both operands are values.
  Operand binary(Operator op, const Operand& left, const Operand& right, Span span);
  static Operand logicalNot(const Operand& operand);
  /// Takes the operand off the stack. The code goes on if it is not `sense`; the branches are taken if it is.
  Jumps branchIf(bool sense, const Operand& operand);

  /// Adds a subscript to the address beneath it. If that came from an ADDR, a constant is added at `offsetSite`.
  void subscript(const Operand& index, Bounds bounds, Word stride, std::optional<Address> offsetSite,
                 const Site* check);
  void trap(Site::Kind reason, Span span);
  /// Makes `count` words from `offset` of the record at `level` UNDEFINED.
  void undefine(Level level, Word offset, Word count);

 private:
  Operand materialise(const Operand& operand);
  void invert() { code_.push(0).emit(Opcode::Eq); }

  Emitter& code_;
};

}  // namespace c488
