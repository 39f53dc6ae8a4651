#include "semantics/actions.h"

// Variables, elements and operators.

namespace c488 {

Place Actions::beginElement(Name name) {
  Place place{Type::Error, 0, name.span, VariableId::None, name.id, 0};
  const Symbol* symbol = lookUp(name);
  if (symbol == nullptr || symbol->variable == VariableId::None) return place;
  const VariableInfo& variable = map().variables[symbol->variable];
  code_.addr(map().scopes[variable.scope].level, variable.offset).as("address of", variable.name);
  place.type = variable.type;
  place.variable = symbol->variable;
  place.offsetSite = code_.here() - 1;
  return place;
}

Place Actions::scalar(Name name) { return endElement(beginElement(name), name.span); }

Place Actions::subscript(Place place, const Expr& index) {
  const Operand value = expressions_.toValue(index.operand);
  require(Type::Integer, index);
  const std::size_t number = place.subscripts++;
  if (place.variable == VariableId::None || diagnostics_.hasErrors()) return place;
  const Dimensions& dimensions = map().variables[place.variable].dimensions;
  if (number >= dimensions.count) return place;
  const auto stride = static_cast<Word>(number + 1 < dimensions.count ? dimensions.bounds[1].count() : 1);
  const Site check{0, index.span, number == 0 ? Site::Kind::RowCheck : Site::Kind::ColumnCheck, place.variable};
  expressions_.subscript(value, dimensions.bounds[number], stride, place.offsetSite,
                         options_.checksBounds ? &check : nullptr);
  return place;
}

Place Actions::endElement(Place place, Span whole) {
  const Span name = place.span;
  place.span = whole;
  if (place.variable != VariableId::None && map().variables[place.variable].dimensions.count == place.subscripts)
    return place;
  if (const Symbol* symbol = symbols_.find(place.name)) {
    if (place.subscripts == 0) {
      misuse(ErrorCode::NotScalar, *symbol, name, "a scalar variable");
    } else {
      misuse(place.subscripts == 1 ? ErrorCode::NotVector : ErrorCode::NotMatrix, *symbol, name,
             "an array of " + counted(place.subscripts, "dimension"));
    }
  }
  place.type = Type::Error;
  return place;
}

Expr Actions::load(const Place& place) {
  code_.emit(Opcode::Load).site(code_.lastInstruction(), Site::Kind::Load, place.span, place.variable);
  return {place.type, place.span, Operand::onStack()};
}

Prefix Actions::beginPrefix(Span op) {
  operatorNesting_.enter(op);
  return {};
}

Expr Actions::negate(Prefix prefix, const Expr& operand, Span whole) {
  abandon(prefix);
  require(Type::Integer, operand);
  return {Type::Integer, whole, expressions_.negate(expressions_.toValue(operand.operand), whole)};
}

Expr Actions::logicalNot(Prefix prefix, const Expr& operand, Span whole) {
  abandon(prefix);
  const bool isBoolean = require(Type::Boolean, operand);
  return {Type::Boolean, whole, isBoolean ? ExpressionCode::logicalNot(operand.operand) : Operand::onStack()};
}

Expr Actions::binary(Operator op, const Expr& left, const Expr& right) {
  const Span whole = left.span.to(right.span);
  if (op == Operator::Equal || op == Operator::NotEqual) {
    require(left.type, right.type, ErrorCode::EqualityTypes, right.span, "what it is compared with");
  } else {
    require(Type::Integer, left);
    require(Type::Integer, right);
  }
  return {op <= Operator::Divide ? Type::Integer : Type::Boolean, whole,
          expressions_.binary(op, left.operand, expressions_.toValue(right.operand), whole)};
}

ShortCircuit Actions::beginAnd(const Expr& left) {
  require(Type::Boolean, left);
  return {left.span, expressions_.branchIf(false, left.operand)};
}

ShortCircuit Actions::beginOr(const Expr& left) {
  require(Type::Boolean, left);
  return {left.span, expressions_.branchIf(true, left.operand)};
}

Expr Actions::endAnd(const ShortCircuit& left, const Expr& right) {
  require(Type::Boolean, right);
  Expr both{Type::Boolean, left.span.to(right.span), right.operand};
  both.operand.whenFalse = code_.joined(left.settled, right.operand.whenFalse);
  return both;
}

Expr Actions::endOr(const ShortCircuit& left, const Expr& right) {
  require(Type::Boolean, right);
  Expr either{Type::Boolean, left.span.to(right.span), right.operand};
  either.operand.whenTrue = code_.joined(left.settled, right.operand.whenTrue);
  return either;
}

FirstArm Actions::endFirstArm(Test test, const Expr& value) {
  expressions_.toValue(value.operand);
  const Jumps done = code_.jump();
  code_.land(test.whenFalse, "second_arm");
  return {value.type, value.span, done};
}

Expr Actions::endSecondArm(const FirstArm& first, const Expr& value, Span whole) {
  expressions_.toValue(value.operand);
  code_.land(first.done, "has_value");
  require(first.type, value.type, ErrorCode::ArmTypes, value.span, "the other arm");
  return {value.type == Type::Error ? Type::Error : first.type, whole, Operand::onStack()};
}

}  // namespace c488
