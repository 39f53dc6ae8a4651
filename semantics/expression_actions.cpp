#include "semantics/actions.h"

// Variables, elements and operators.

namespace c488 {

Place Actions::beginElement(Name name) {
  enter("beginElement");
  Place place{Type::Error, 0, name.span, VariableId::None, name.id, 0, usage_.give()};
  const Symbol* symbol = lookUp(name);
  if (symbol == nullptr || symbol->variable == VariableId::None) return place;
  const VariableInfo& variable = map().variables[symbol->variable];
  code_.addr(map().scopes[variable.scope].level, variable.offset);
  place.offsetSite = code_.here() - 1;
  if (variable.isReference) code_.as("address of the reference", variable.name).emit(Opcode::Load);
  code_.as("address of", variable.name);
  place.type = variable.type;
  place.variable = symbol->variable;
  return place;
}

Place Actions::scalar(Name name) { return endElement(beginElement(name), name.span); }

Place Actions::subscript(Place place, const Expr& index) {
  enter("subscript");
  const Operand value = takeValue(index);
  usage_.take(place.ticket);
  place.ticket = usage_.give();
  require(Type::Integer, index);
  const std::size_t number = place.subscripts++;
  if (place.variable == VariableId::None || diagnostics_.hasErrors()) return place;
  const Dimensions& dimensions = map().variables[place.variable].dimensions;
  if (number >= dimensions.count) return place;
  const auto stride = static_cast<Word>(number + 1 < dimensions.count ? dimensions.bounds[1].count() : 1);
  const Site check{0, index.span, number == 0 ? Site::Kind::RowCheck : Site::Kind::ColumnCheck, place.variable};
  expressions_.subscript(value, dimensions.bounds[number], stride,
                         map().variables[place.variable].isReference ? std::nullopt : std::optional(place.offsetSite),
                         options_.checksBounds ? &check : nullptr);
  return place;
}

Place Actions::endElement(Place place, Span whole) {
  enter("endElement");
  const Span name = place.span;
  place.span = whole;
  if (place.variable != VariableId::None && map().variables[place.variable].dimensions.count == place.subscripts)
    return place;
  const Parameter* awaited = parameterAwaitedBy(usage_.beneathTop(1));
  if (place.variable != VariableId::None && place.subscripts == 0 && awaited != nullptr && awaited->isReference) {
    place.type = Type::Array;
    return place;
  }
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
  enter("load");
  take(place);
  const Address address = code_.here();
  if (place.type != Type::Array) code_.emit(Opcode::Load).site(address, Site::Kind::Load, place.span, place.variable);
  const Expr value = give(place.type, place.span, Operand::onStack());
  loaded_ = {value.ticket, place.variable, address};
  return value;
}

void Actions::take(const Place& place) {
  usage_.take(place.ticket);
  usage_.require(place.variable == VariableId::None || place.type == Type::Array ||
                     place.subscripts == map().variables[place.variable].dimensions.count,
                 "a Place from `beginElement` goes through `subscript` and `endElement` before it is used");
}

Expr Actions::valueOf(Name name) {
  const Symbol* symbol = symbols_.find(name.id);
  if (symbol == nullptr || symbol->constant == ConstantId::None) return load(scalar(name));
  enter("valueOf");
  const ConstantInfo& constant = map().constants[lookUp(name)->constant];
  return give(constant.type, name.span, expressions_.constant(constant.value));
}

Prefix Actions::beginPrefix(Span op) {
  enter("beginPrefix");
  operatorNesting_.enter(op);
  return {};
}

Expr Actions::negate(Prefix prefix, const Expr& operand, Span whole) {
  enter("negate");
  abandon(prefix);
  require(Type::Integer, operand);
  return give(Type::Integer, whole, expressions_.negate(takeValue(operand), whole));
}

Expr Actions::logicalNot(Prefix prefix, const Expr& operand, Span whole) {
  enter("logicalNot");
  abandon(prefix);
  const bool isBoolean = require(Type::Boolean, operand);
  take(operand);
  return give(
      Type::Boolean, whole,
      isBoolean || !diagnostics_.hasErrors() ? ExpressionCode::logicalNot(operand.operand) : Operand::onStack());
}

Expr Actions::binary(Operator op, const Expr& left, const Expr& right) {
  enter("binary");
  const Span whole = left.span.to(right.span);
  if (op == Operator::Equal || op == Operator::NotEqual) {
    require(left.type, right.type, ErrorCode::EqualityTypes, right.span, "what it is compared with");
  } else {
    require(Type::Integer, left);
    require(Type::Integer, right);
  }
  // The order of the operands does not matter to some operators, so neither does the order that they were made in.
  const bool commutes =
      op == Operator::Add || op == Operator::Multiply || op == Operator::Equal || op == Operator::NotEqual;
  const bool isSwapped = commutes && left.ticket > right.ticket && right.ticket != Ticket::None;
  const Expr& lower = isSwapped ? right : left;
  const Operand upper = takeValue(isSwapped ? left : right);
  return give(op <= Operator::Divide ? Type::Integer : Type::Boolean, whole,
              expressions_.binary(op, take(lower), upper, whole));
}

ShortCircuit Actions::beginAnd(const Expr& left) {
  enter("beginAnd");
  require(Type::Boolean, left);
  return {left.span, expressions_.branchIf(false, take(left)), false};
}

ShortCircuit Actions::beginOr(const Expr& left) {
  enter("beginOr");
  require(Type::Boolean, left);
  return {left.span, expressions_.branchIf(true, take(left)), true};
}

Expr Actions::endAnd(const ShortCircuit& left, const Expr& right) {
  enter("endAnd");
  require(Type::Boolean, right);
  usage_.require(!left.isOr, "it needs a ShortCircuit from `beginAnd`");
  Expr both = give(Type::Boolean, left.span.to(right.span), take(right));
  both.operand.whenFalse = code_.joined(left.settled, right.operand.whenFalse);
  return both;
}

Expr Actions::endOr(const ShortCircuit& left, const Expr& right) {
  enter("endOr");
  require(Type::Boolean, right);
  usage_.require(left.isOr, "it needs a ShortCircuit from `beginOr`");
  Expr either = give(Type::Boolean, left.span.to(right.span), take(right));
  either.operand.whenTrue = code_.joined(left.settled, right.operand.whenTrue);
  return either;
}

FirstArm Actions::endFirstArm(Test test, const Expr& value) {
  enter("endFirstArm");
  takeValue(value);
  const Jumps done = code_.jump();
  code_.land(test.whenFalse, "second_arm");
  return {value.type, value.span, done};
}

Expr Actions::endSecondArm(const FirstArm& first, const Expr& value, Span whole) {
  enter("endSecondArm");
  takeValue(value);
  code_.land(first.done, "has_value");
  require(first.type, value.type, ErrorCode::ArmTypes, value.span, "the other arm");
  return give(value.type == Type::Error ? Type::Error : first.type, whole, Operand::onStack());
}

}  // namespace c488
