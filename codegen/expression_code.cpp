#include "codegen/expression_code.h"

namespace c488 {
namespace {

constexpr Word pushLength = infoOf(Opcode::Push).length();

/// The machine has only EQ and LT, so the other comparisons swap the operands, negate the answer, or both.
struct OperatorCode {
  Opcode opcode;
  bool swaps = false;
  bool negates = false;
};

constexpr OperatorCode codeFor(Operator op) {
  switch (op) {
    case Operator::Add: return {Opcode::Add};
    case Operator::Subtract: return {Opcode::Sub};
    case Operator::Multiply: return {Opcode::Mul};
    case Operator::Divide: return {Opcode::Div};
    case Operator::Equal: return {Opcode::Eq};
    case Operator::NotEqual: return {Opcode::Eq, false, true};
    case Operator::Less: return {Opcode::Lt};
    case Operator::AtMost: return {Opcode::Lt, true, true};
    case Operator::Greater: return {Opcode::Lt, true};
    case Operator::AtLeast: break;
  }
  return {Opcode::Lt, false, true};
}

}  // namespace

Operand ExpressionCode::constant(Word value) {
  code_.push(value);
  return {false, code_.lastInstruction(), Jumps::none(), Jumps::none()};
}

std::optional<Word> ExpressionCode::constantOnTop(const Operand& operand) {
  if (operand.constantAt == Operand::computed || operand.constantAt + pushLength != code_.here()) return std::nullopt;
  const Word pushed = code_.operandAt(operand.constantAt + 1);
  return operand.negated ? 1 - pushed : pushed;
}

Operand ExpressionCode::materialise(const Operand& operand) {
  Operand value = Operand::onStack();
  if (const auto known = constantOnTop(operand)) {
    code_.rewind(operand.constantAt);
    value = constant(*known);
  } else if (operand.negated) {
    invert();
  }
  Jumps done = Jumps::none();
  for (const bool truth : {false, true}) {
    const Jumps& early = truth ? operand.whenTrue : operand.whenFalse;
    if (early.isEmpty()) continue;
    done = code_.joined(done, code_.jump());
    code_.land(early, truth ? "is_true" : "is_false");
    code_.push(truth ? 1 : 0);
    value = Operand::onStack();
  }
  code_.land(done, "has_value");
  return value;
}

Operand ExpressionCode::negate(const Operand& operand, Span span) {
  if (const auto known = constantOnTop(operand)) {
    code_.rewind(operand.constantAt);
    return constant(-*known);
  }
  code_.emit(Opcode::Neg).site(code_.lastInstruction(), Site::Kind::Operation, span);
  return Operand::onStack();
}

Operand ExpressionCode::binary(Operator op, const Operand& left, const Operand& right, Span span) {
  const OperatorCode how = codeFor(op);
  if (left.constantAt != Operand::computed && left.constantAt + pushLength == right.constantAt) {
    const Word first = code_.operandAt(left.constantAt + 1);
    const auto second = constantOnTop(right);
    if (second && (how.opcode != Opcode::Div || *second != 0)) {
      const std::int64_t result = how.swaps ? compute(how.opcode, *second, first) : compute(how.opcode, first, *second);
      if (isInteger(result, code_.word())) {
        code_.rewind(left.constantAt);
        return constant(static_cast<Word>(how.negates ? 1 - result : result));
      }
    }
  }
  if (how.swaps) code_.emit(Opcode::Swap);
  code_.emit(how.opcode).site(code_.lastInstruction(), Site::Kind::Operation, span);
  return Operand::onStack(how.negates);
}

Operand ExpressionCode::logicalNot(const Operand& operand) {
  return {!operand.negated, operand.constantAt, operand.whenFalse, operand.whenTrue};
}

Jumps ExpressionCode::branchIf(bool sense, const Operand& operand) {
  Jumps taken = sense ? operand.whenTrue : operand.whenFalse;
  if (const auto known = constantOnTop(operand)) {
    code_.rewind(operand.constantAt);
    if ((*known != 0) == sense) taken = code_.joined(taken, code_.jump());
  } else {
    if (operand.negated != sense) invert();
    taken = code_.joined(taken, code_.jumpIfFalse());
  }
  code_.land(sense ? operand.whenFalse : operand.whenTrue, sense ? "is_false" : "is_true");
  return taken;
}

void ExpressionCode::subscript(const Operand& index, Bounds bounds, Word stride, std::optional<Address> offsetSite,
                               const Site* check) {
  if (const auto known = constantOnTop(index);
      check != nullptr && known && *known >= bounds.low && *known <= bounds.high) {
    code_.rewind(index.constantAt);
    const Word distance = (*known - bounds.low) * stride;
    if (offsetSite) code_.operandAt(*offsetSite) += distance;
    if (!offsetSite) code_.push(distance).emit(Opcode::Add);
    return;
  }
  if (check == nullptr) {
    code_.push(bounds.low).emit(Opcode::Sub);
  } else {
    const Address start = code_.heading("check the subscript, and subtract its lower bound").here();
    const SubscriptCheck sequence(start, bounds, code_.word());
    for (const Instruction& instruction : sequence.instructions()) {
      if (instruction.opcode == Opcode::Bf) code_.annotate(code_.lastInstruction(), Annotation::Kind::Target);
      code_.emit(instruction);
    }
    const Address faulting = start + SubscriptCheck::faultOffset;
    code_.annotate(faulting - trapCode[0].length(), Annotation::Kind::Label, "out_of_bounds");
    code_.annotate(faulting + trapCode[1].length(), Annotation::Kind::Label, "not_too_low");
    code_.site(faulting, check->kind, check->span, check->variable);
  }
  if (stride != 1) code_.push(stride).as("words in a row").emit(Opcode::Mul);
  code_.emit(Opcode::Add);
}

void ExpressionCode::trap(Site::Kind reason, Span span) {
  for (const Instruction& instruction : trapCode) code_.emit(instruction);
  code_.site(code_.lastInstruction(), reason, span);
}

void ExpressionCode::undefine(Level level, Word offset, Word count) {
  constexpr Word mostUnrolled = 4;
  if (count <= mostUnrolled) {
    for (Word word = 0; word < count; ++word)
      code_.addr(level, offset + word).push(code_.undefined()).emit(Opcode::Store);
    return;
  }
  code_.push(count).as("words left to undefine");
  const Address again = code_.target("undefine");
  code_.push(1).emit(Opcode::Sub).emit(Opcode::Dup);
  code_.addr(level, offset).emit(Opcode::Add).push(code_.undefined()).emit(Opcode::Store);
  code_.emit(Opcode::Dup);
  invert();
  code_.landAt(code_.jumpIfFalse(), again);
  code_.emit(Opcode::Pop);
}

}  // namespace c488
