#include "machine/native/symbolic_stack.h"

#include <algorithm>

namespace c488::native {
namespace {

using Kind = Value::Kind;

/// `x - x / y * y`, which is how the language writes a remainder.
const Value* divisorOfRemainder(const Value& value) {
  if (!value.is(Opcode::Sub) || !value.right->is(Opcode::Mul)) return nullptr;
  const Value& product = *value.right;
  for (const auto& [quotient, factor] : {std::pair{product.left, product.right}, {product.right, product.left}}) {
    if (quotient->is(Opcode::Div) && quotient->left->isSameAs(*value.left) && quotient->right->isSameAs(*factor))
      return factor;
  }
  return nullptr;
}

}  // namespace

void SymbolicStack::checkpoint(Address pc, Word steps) {
  PendingStack::checkpoint(pc, steps);
  path_.checkpoint(pc, depth(), steps);
  checkpointSteps_ = steps;
}

void SymbolicStack::requireRoom(fast::Room room) {
  if (unit_.isFixed() && (room.low < unit_.machine().bottom || room.high >= unit_.machine().mlp)) path_.bail();
  unit_.room = {std::min(unit_.room.low, room.low), std::max(unit_.room.high, room.high)};
}

void SymbolicStack::reach(Word depth) {
  requireRoom({depth, depth});
  path_.reach(depth);
}

// Words.

bool SymbolicStack::admit(const Fact& addresses, Access access) {
  const Machine& machine = unit_.machine();
  if (addresses.base == Base::Frame) {
    if (addresses.high >= settled() || addresses.low < -unit_.stackTop) return false;
    requireRoom({static_cast<Word>(addresses.low), 0});
    return true;
  }
  if (addresses.isNumber()) {
    if (addresses.low < (access == Access::Store ? machine.bottom : 0) ||
        addresses.high >= (unit_.isFixed() ? settled() : unit_.stackTop))
      return false;
    unit_.globalsEnd = std::max(unit_.globalsEnd, static_cast<Address>(addresses.high + 1));
    return true;
  }
  if (unit_.isFixed() || addresses.low < -Memory::margin || addresses.high >= unit_.stackTop - machine.bottom)
    return false;
  const fast::Room used{static_cast<Word>(addresses.low), static_cast<Word>(addresses.high)};
  fast::Room& extent = unit_.recordExtents.try_emplace(levelOf(addresses.base), used).first->second;
  extent = {std::min(extent.low, used.low), std::max(extent.high, used.high)};
  path_.checkRecord(levelOf(addresses.base));
  return true;
}

Sum SymbolicStack::checkedAtRunTime(const Operand& address, Access access) {
  const Machine& machine = unit_.machine();
  Operand at = path_.checkRange(address, access == Access::Store ? machine.bottom : 0,
                                unit_.isFixed() ? std::max(settled() - 1, 0) : maxInteger(path_.word));
  if (!unit_.isFixed() || settled() <= 0) {
    const Register position = path_.registers.take();
    path_.processor.sum(position, {at.held, Register::None, at.offset - settled()});
    path_.processor.jumpIf({Relation::NotLess, position, Register::Frame}, path_.exit());
    path_.registers.release(position);
  }
  path_.writeOut([](const KnownWord& word) { return word.slot.base != Base::Display; });
  return path_.sumOf(at);
}

std::optional<Slot> SymbolicStack::slotAt(const Operand& address) {
  if (!address.fact.isExact() || !admit(address.fact, Access::Store)) return std::nullopt;
  return Slot{address.fact.base, static_cast<Word>(address.fact.low)};
}

Operand SymbolicStack::resolve(const Value& address) {
  const Operand value = evaluate(address);
  return value.guess ? path_.checkFact(value, *value.guess) : value;
}

Operand SymbolicStack::load(const Value& address) {
  const Operand at = resolve(address);
  if (!admit(at.fact, Access::Load)) return path_.loadFrom(checkedAtRunTime(at, Access::Load));
  if (at.fact.isExact()) {
    path_.registers.release(at.held);
    return path_.read({at.fact.base, static_cast<Word>(at.fact.low)});
  }
  path_.writeOut([&](const KnownWord& word) { return at.fact.covers(word.slot); });
  return path_.loadFrom(path_.sumOf(at));
}

void SymbolicStack::store(const Value& address, const Value& value) {
  const Operand at = resolve(address);
  const Operand stored = evaluate(value);
  if (const auto slot = slotAt(at)) return path_.write(*slot, stored, PathState::Manner::Stored);
  if (admit(at.fact, Access::Store)) {
    path_.writeOut([&](const KnownWord& word) { return at.fact.covers(word.slot); });
    path_.storeAt(path_.sumOf(at), stored);
    return path_.forget([&](Slot slot) { return at.fact.mayCover(slot); });
  }
  path_.storeAt(checkedAtRunTime(at, Access::Store), stored);
  path_.known.doubtWords();
  path_.registers.forgetIf([](Slot slot) { return slot.base != Base::Display; });
}

void SymbolicStack::flush() {
  // A later value may yet bail, and the reference engine would need the words that were here at the checkpoint.
  std::vector<std::pair<Slot, Operand>> held;
  Word position = floor();
  for (const Value* value : pending()) {
    const Slot slot{unit_.stackBase(), position++};
    Operand result = evaluate(*value);
    if (slot.offset < checkpointDepth()) {
      held.emplace_back(slot, result);
    } else {
      path_.write(slot, result, PathState::Manner::Pushed);
    }
  }
  for (const auto& [slot, result] : held) path_.write(slot, result, PathState::Manner::Pushed);
  clearPending();
}

void SymbolicStack::fill(Word value, Word count) {
  constexpr Word mostInLine = 128;
  const Sum start = path_.sumOf(Operand::exactly(unit_.stackBase(), depth()));
  const Cell cell = unit_.machine().memory.cellOf(value);
  if (count <= mostInLine) {
    path_.processor.fill(start, cell, count);
  } else if (path_.emits) {
    path_.processor.ask(unit_.jit.add({.kind = Request::Kind::Fill, .count = count, .cell = cell}), start,
                        path_.exit());
  }
  path_.forget([&](Slot slot) { return slot.base == unit_.stackBase() && slot.offset >= depth(); });
}

void SymbolicStack::print(Opcode opcode, const Value& value) {
  if (opcode == Opcode::PrintC && value.is(Kind::Constant) && depth() == checkpointDepth())
    return printText(static_cast<char>(value.number));
  const Sum printed = path_.sumOf(evaluate(value));
  if (path_.emits) path_.processor.ask(unit_.jit.add({Request::Kind::Print, opcode}), printed, path_.exit());
}

// A text is a run of `PUSH c; PRINTC`, and one request serves for all of it.
void SymbolicStack::printText(char character) {
  if (!path_.emits || path_.isDead) return;
  if (checkpointSteps_ != stepsAfterText_) path_.processor.ask(unit_.jit.add({Request::Kind::Text}), {}, path_.exit());
  unit_.jit.requests.back().text += character;
  stepsAfterText_ = checkpointSteps_ + 2;
}

// The display.

Operand SymbolicStack::displayEntry(Level level) {
  unit_.useLevel(level);
  const Slot slot = Slot::ofDisplay(level);
  if (path_.known.find(slot) != nullptr) return path_.read(slot);
  const std::vector<OpenRecord>& records = path_.known.records;
  const auto latest =
      std::find_if(records.rbegin(), records.rend(), [&](const OpenRecord& record) { return record.level == level; });
  if (latest == records.rend()) return Operand::exactly(recordAt(level), 0);
  const Fact expected = Fact::exactly(unit_.stackBase(), latest->position);
  path_.registers.release(path_.checkFact(path_.readMemory(slot), expected).held);
  path_.known.set({slot, expected});
  return Operand::exactly(expected.base, expected.low);
}

void SymbolicStack::setDisplay(Level level, const Value& value) {
  const Machine& machine = unit_.machine();
  const Slot slot = Slot::ofDisplay(level);
  unit_.useLevel(level);
  Operand base = evaluate(value);
  // Under the static-link convention the outermost entry is set all the time, and always to what it holds.
  const KnownWord* present = path_.known.find(slot);
  if (level == 0 && !base.fact.isExact() && present != nullptr && present->fact.isNumber())
    base.guess = displayEntry(level).fact;
  if (base.guess && base.guess->isExact()) base = path_.checkFact(base, *base.guess);

  const Fact& fact = base.fact;
  if (fact == Fact::exactly(recordAt(level), 0)) return path_.known.forget(slot);
  const bool isValid =
      fact.base == Base::Frame || (fact.isNumber() && ((fact.low >= machine.bottom && fact.low <= machine.mlp) ||
                                                       fact.low == emptyDisplayEntry(path_.word)));
  if (fact.isExact() && isValid) {
    if (present = path_.known.find(slot); present == nullptr || present->fact != fact)
      path_.write(slot, base, PathState::Manner::Stored);
    const OpenRecord record{level, static_cast<Word>(fact.low)};
    std::vector<OpenRecord>& records = path_.known.records;
    if (fact.base == unit_.stackBase() && fact.low >= (unit_.isFixed() ? machine.bottom : unit_.room.low) &&
        (records.empty() || records.back().position <= record.position) &&
        std::find(records.begin(), records.end(), record) == records.end())
      records.push_back(record);
    return;
  }

  base = path_.asNumber(base);
  if (base.held == Register::None) return path_.bail();
  const Label valid = path_.processor.label();
  path_.processor.jumpIf({Relation::Equal, base.held, Register::None, emptyDisplayEntry(path_.word) - base.offset},
                         valid);
  path_.processor.jumpIfOutside(base.held, machine.bottom - base.offset, machine.mlp - base.offset, path_.exit());
  path_.processor.place(valid, Processor::Alignment::Any);
  path_.releaseRecord(level);
  path_.write(slot, {path_.anyWord(), Base::Zero, base.held, base.offset}, PathState::Manner::Stored);
}

// Expressions.

Operand SymbolicStack::offsetBy(const Operand& address, const Operand& distance) {
  const Fact sum{address.fact.base, address.fact.low + distance.fact.low, address.fact.high + distance.fact.high};
  const bool isOnTop = sum.base == Base::Frame && sum.isExact() && sum.low >= settled() && sum.low <= depth();
  if (isOnTop) requireRoom({static_cast<Word>(sum.low), static_cast<Word>(sum.low)});
  // An address within a record is a word, so the sum cannot overflow.
  if (!sum.isNumber() && (isOnTop || ((distance.fact.low >= 0 || sum.isExact()) && admit(sum, Access::Load))))
    return add(path_, address, distance);
  return integer(add(path_, path_.asNumber(address), distance));
}

Operand SymbolicStack::recordAddress(Level level, Word offset) {
  const Operand entry = displayEntry(level);
  if (entry.isConstant()) return Operand::constant(wrapped(entry.fact.low + offset, path_.word));
  return offset == 0 ? entry : offsetBy(entry, Operand::constant(offset));
}

Condition SymbolicStack::conditionOf(const Value& value) {
  const bool negates = value.is(Opcode::Eq) && value.right->isConstant(0);
  if (negates) return conditionOf(*value.left).negated();
  if (!value.is(Opcode::Eq) && !value.is(Opcode::Lt)) return {Relation::NotEqual, number(value), Operand::constant(0)};
  return {value.is(Opcode::Eq) ? Relation::Equal : Relation::Less, number(*value.left), number(*value.right)};
}

Operand SymbolicStack::calculate(const Value& value) {
  if (value.is(Opcode::Eq) || value.is(Opcode::Lt)) return truthOf(path_, conditionOf(value));
  if (value.is(Opcode::Add)) {
    Operand left = evaluate(*value.left);
    Operand right = evaluate(*value.right);
    if (left.fact.isNumber() && !right.fact.isNumber()) std::swap(left, right);
    return offsetBy(left, path_.asNumber(right));
  }
  const Operand left = number(*value.left);
  if (const Value* divisor = divisorOfRemainder(value))
    return divide(path_, left, number(*divisor), Processor::Wanted::Remainder);
  const Operand right = number(*value.right);
  switch (value.opcode) {
    case Opcode::Sub: return integer(subtract(path_, left, right));
    case Opcode::Mul: return integer(multiply(path_, left, right));
    case Opcode::Div: return divide(path_, left, right, Processor::Wanted::Quotient);
    default: return either(path_, left, right);
  }
}

Operand SymbolicStack::evaluate(const Value& value) {
  switch (value.kind) {
    case Kind::Constant: return Operand::constant(value.number);
    case Kind::Stacked: return path_.read({unit_.stackBase(), value.number});
    case Kind::StackAddress: return Operand::exactly(unit_.stackBase(), value.number);
    case Kind::RecordAddress: return recordAddress(value.level, value.number);
    case Kind::Calculated: return calculate(value);
    case Kind::Loaded: {
      const Operand word = load(*value.left);
      // Neither an address nor a display entry is ever UNDEFINED.
      return word.fact.isNumber() ? integer(word) : word;
    }
    case Kind::Index: break;
  }
  // UNDEFINED is below any bounds, so one check serves for both.
  const Operand subscript = value.left->is(Kind::Loaded) ? load(*value.left->left) : evaluate(*value.left);
  return add(path_, path_.checkRange(subscript, value.bounds.low, value.bounds.high),
             Operand::constant(-value.bounds.low));
}

}  // namespace c488::native
