#include "machine/fast/selector.h"

namespace c488::fast {

using Kind = Value::Kind;

Range Selector::rangeOf(Bounds bounds) const {
  return {machine_.memory.cellOf(bounds.low), static_cast<Cell>(bounds.count())};
}

std::optional<Outer> Selector::outer(const Value& record, std::int64_t length) const {
  if (!record.is(Kind::RecordAddress)) return std::nullopt;
  const std::int64_t last = record.number + length - 1;
  if (record.number < -Memory::margin || last >= machine_.shape.memory) return std::nullopt;
  return Outer{&machine_.displayEntries[record.level], record.number, static_cast<Word>(last - settled_)};
}

template <typename Subscript>
std::optional<Subscript> Selector::subscriptOf(const Value& index) const {
  // Checking i + k against the bounds is checking i against bounds that are k lower.
  const Value* subscript = index.left;
  std::int64_t shift = 0;
  if (subscript->is(Opcode::Add) && subscript->right->is(Kind::Constant)) {
    shift = subscript->right->number;
    subscript = subscript->left;
  }
  const std::int64_t low = index.bounds.low - shift;
  const std::int64_t high = index.bounds.high - shift;
  if (!isInteger(low, machine_.shape.word) || !isInteger(high, machine_.shape.word)) return std::nullopt;
  const Range range = rangeOf({static_cast<Word>(low), static_cast<Word>(high)});
  // Only a plain variable will do. Looking no deeper keeps nested subscripts linear.
  const bool isVariable = subscript->is(Kind::Loaded) && subscript->left->is(Kind::RecordAddress);
  if constexpr (std::is_same_v<Subscript, OuterSubscript>) {
    const auto variable = isVariable ? outer(*subscript->left, 1) : std::nullopt;
    return variable ? std::optional(OuterSubscript{*variable, range}) : std::nullopt;
  } else {
    const auto local =
        isVariable || subscript->is(Kind::Stacked) ? direct<std::variant<Local>>(*subscript) : std::nullopt;
    return local ? std::optional(LocalSubscript{std::get<Local>(*local).position, range}) : std::nullopt;
  }
}

std::optional<Selector::Place> Selector::elementAt(const Value& address) const {
  if (!address.is(Opcode::Add) || !address.right->is(Kind::Index)) return std::nullopt;
  const Value& index = *address.right;
  const auto array = outer(*address.left, index.bounds.count());
  if (!array || array->offset < 0) return matrixElementAt(*address.left, index);
  if (const auto local = subscriptOf<LocalSubscript>(index)) return Place{VectorElement{*array, *local}};
  if (const auto other = subscriptOf<OuterSubscript>(index)) return Place{OuterVectorElement{*array, *other}};
  return Place{ComputedElement{*array, {rangeOf(index.bounds)}}, index.left};
}

std::optional<Selector::Place> Selector::matrixElementAt(const Value& base, const Value& column) const {
  if (!base.is(Opcode::Add) || !base.right->is(Opcode::Mul)) return std::nullopt;
  const Value& row = *base.right->left;
  const Value& rowLength = *base.right->right;
  if (!row.is(Kind::Index) || !rowLength.isConstant(static_cast<Word>(column.bounds.count()))) return std::nullopt;
  const auto array = outer(*base.left, row.bounds.count() * column.bounds.count());
  if (!array || array->offset < 0) return std::nullopt;

  const auto localRow = subscriptOf<LocalSubscript>(row);
  const auto localColumn = subscriptOf<LocalSubscript>(column);
  if (localRow && localColumn) return Place{MatrixElement{*array, {*localRow, *localColumn}}};
  const auto outerRow = subscriptOf<OuterSubscript>(row);
  const auto outerColumn = subscriptOf<OuterSubscript>(column);
  if (outerRow && outerColumn) return Place{OuterMatrixElement{*array, {*outerRow, *outerColumn}}};
  return Place{ComputedMatrixElement{
                   *array, {outerRow.value_or(OuterSubscript{{}, rangeOf(row.bounds)}), {rangeOf(column.bounds)}}},
               column.left, outerRow ? nullptr : row.left};
}

Source Selector::prepared(const Place& place) {
  Source operand = place.operand;
  if (place.row != nullptr) std::get<ComputedMatrixElement>(operand).subscript.row.variable = parked(*place.row);
  if (place.subscript != nullptr) compute(*place.subscript, Accumulator{});
  return operand;
}

std::optional<Selector::Place> Selector::placeAt(const Value& address) const {
  const auto word = outer(address, 1);
  if (!word) return elementAt(address);
  if (address.level == anchor_ && address.number < settled_) return Place{Local{address.number}};
  return Place{*word};
}

std::optional<Selector::Place> Selector::placeOf(const Value& value) const {
  switch (value.kind) {
    case Kind::Constant: return Place{Constant{machine_.memory.cellOf(value.number)}};
    case Kind::Stacked: return Place{Local{value.number}};
    case Kind::Loaded: return placeAt(*value.left);
    default: return std::nullopt;
  }
}

template <typename Kinds>
std::optional<Kinds> Selector::direct(const Value& value) const {
  const auto place = placeOf(value);
  if (!place || place->subscript != nullptr) return std::nullopt;
  return narrowed<Kinds>(place->operand);
}

template <typename Kinds>
Kinds Selector::operand(const Value& value) {
  if (const auto place = placeOf(value); place && narrowed<Kinds>(place->operand))
    return *narrowed<Kinds>(prepared(*place));
  compute(value, Accumulator{});
  return Accumulator{};
}

template <typename LeftKinds, typename RightKinds>
std::pair<LeftKinds, RightKinds> Selector::operands(const Value& left, const Value& right) {
  if (const auto ready = direct<LeftKinds>(left)) return {*ready, operand<RightKinds>(right)};
  if (const auto ready = direct<RightKinds>(right)) return {operand<LeftKinds>(left), *ready};
  const Outer first = parked(left);
  return {first, operand<RightKinds>(right)};
}

Cell* Selector::park(const Value& value) {
  Cell* cell = scratch_.record + scratchUsed_++;
  compute(value, Accumulator{});
  writer_.add(Park{cell});
  return cell;
}

Outer Selector::parked(const Value& value) {
  return {&scratch_, static_cast<Word>(park(value) - scratch_.record), INT32_MIN};
}

void Selector::calculate(const Value& value, const Variable& to) {
  const Value* left = value.left;
  const Value* right = value.right;
  // Only the right operand can be an element, and a constant is best there too.
  const bool commutes = value.is(Opcode::Add) || value.is(Opcode::Mul);
  const bool leftIsElement = placeOf(*left) && !direct<Simple>(*left);
  if (commutes && (left->is(Kind::Constant) || (leftIsElement && (direct<Simple>(*right) || !placeOf(*right))))) {
    std::swap(left, right);
  }
  const auto [first, second] = operands<Simple, Factor>(*left, *right);
  writer_.arithmetic(value.opcode, to, first, second);
}

void Selector::compute(const Value& value, const Variable& to) {
  const bool compares = value.is(Opcode::Eq) || value.is(Opcode::Lt);
  if (value.is(Kind::Calculated) && !compares) return calculate(value, to);
  if (!value.is(Kind::Stacked) && placeOf(value)) {
    return writer_.assign(*narrowed<Destination>(to), operand<Source>(value));
  }

  if (compares) {
    const auto [left, right] = operands<Simple, Simple>(*value.left, *value.right);
    writer_.comparison(value.opcode, left, right);
  } else if (value.is(Kind::Stacked)) {
    writer_.add(Peek{value.number});
  } else if (value.is(Kind::StackAddress)) {
    writer_.add(StackAddress{value.number});
  } else if (value.is(Kind::RecordAddress)) {
    writer_.add(RecordAddress{&machine_.displayEntries[value.level], value.number});
  } else {
    compute(*value.left, Accumulator{});
    if (value.is(Kind::Index)) {
      writer_.add(CheckSubscript{rangeOf(value.bounds)});
    } else {
      writer_.add(LoadThrough{settled_});
    }
  }
  if (!std::holds_alternative<Accumulator>(to)) writer_.assign(*narrowed<Destination>(to), Accumulator{});
}

void Selector::push(const Value& value, Word position) { compute(value, Local{position}); }

void Selector::store(const Value& address, const Value& value) {
  auto place = placeAt(address);
  if (!place) {
    const auto [where, what] = operands<Simple, Simple>(address, value);
    return writer_.storeThrough(where, what, settled_);
  }
  // Beneath a record there may be code, and only an `Outer` checks for that.
  if (address.is(Kind::RecordAddress) && address.number < 0) place->operand = *outer(address, 1);

  if (place->subscript != nullptr) {
    const auto ready = direct<Source>(value);
    const Source from = ready ? *ready : parked(value);
    return writer_.assign(*narrowed<Destination>(prepared(*place)), from);
  }
  const Destination to = *narrowed<Destination>(place->operand);
  if (const auto variable = narrowed<Variable>(to); variable && !placeOf(value)) return compute(value, *variable);
  writer_.assign(to, operand<Source>(value));
}

void Selector::print(Opcode opcode, const Value& value) { writer_.print(opcode, operand<Simple>(value)); }

Link& Selector::branch(const Value& condition, bool sense) {
  if (condition.is(Opcode::Eq) && condition.right->isConstant(0)) return branch(*condition.left, !sense);
  const Value zero{Kind::Constant};
  const bool compares = condition.is(Opcode::Eq) || condition.is(Opcode::Lt);
  const Relation relation = !compares                  ? Relation::NotEqual
                            : condition.is(Opcode::Eq) ? Relation::Equal
                                                       : Relation::Less;
  const auto [left, right] = compares ? operands<Comparand, Comparand>(*condition.left, *condition.right)
                                      : operands<Comparand, Comparand>(condition, zero);
  return writer_.branch(sense ? relation : negated(relation), left, right);
}

}  // namespace c488::fast
