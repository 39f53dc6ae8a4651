#include "machine/native/path_state.h"

#include <algorithm>

namespace c488::native {

using enum Register;

PathState::PathState(Unit& unit, Block& block, Processor& processor, bool emits, const Assignment& homes)
    : unit(unit),
      processor(processor),
      emits(emits),
      word(unit.machine().shape.word),
      cellBias(unit.machine().memory.cellOf(0)),
      // With 32-bit words the bias would not fit an instruction's constant.
      registerBias(word == WordSize::Bits16 ? cellBias : 0),
      known(block.known),
      registers(block.registers.value_or(Assignment{}), homes, processor, cellBias - registerBias),
      owed(block.owed),
      block_(block),
      peak_(block.start.depth) {
  checkpoint(block.start.pc, block.start.depth, 0);
}

void PathState::checkpoint(Address pc, Word depth, Word steps) {
  if (depth < checkpoint_.depth || peak_ > depth)
    forget([&](Slot slot) { return slot.base == unit.stackBase() && slot.offset >= depth; });
  while (!known.records.empty() && known.records.back().position > depth) known.records.pop_back();
  registers.releaseAll();
  checkpoint_ = {pc, depth, steps, peak_};
}

Exit PathState::exitRecord() const {
  Exit record = checkpoint_;
  record.steps += owed;
  std::copy_if(known.words.begin(), known.words.end(), std::back_inserter(record.unwritten),
               [](const KnownWord& each) { return each.isUnwritten; });
  return record;
}

Label PathState::exit() { return emits ? exitBy(exitRecord()) : Label::None; }

Label PathState::exitBy(const Exit& record) {
  std::vector<Exit>& exits = unit.jit.exits;
  if (!emits ||
      (lastExit_ != Label::None && exits[lastExitIndex_] == record && lastWriteBacks_ == registers.writeBacks()))
    return lastExit_;
  lastWriteBacks_ = registers.writeBacks();
  lastExitIndex_ = exits.size();
  exits.push_back(record);
  return lastExit_ = processor.exit(static_cast<ExitId>(lastExitIndex_), lastWriteBacks_);
}

void PathState::bail() {
  if (!isDead) processor.jump(exit());
  isDead = true;
}

void PathState::notePeak() {
  if (!unit.jit.cache.measuresPeak) return;
  const Register before = registers.take();
  const Register now = registers.take();
  processor.load(before, {.constant = peakCell});
  processor.sum(now, {Frame, None, peak_});
  processor.moveIf(now, before, {Relation::Less, now, before}, 0);
  processor.store({{.constant = peakCell}, {now}});
  registers.release(before);
  registers.release(now);
}

Sum PathState::sumOf(const Operand& value) {
  if (value.base == Base::Zero) return {value.held, None, value.offset};
  if (value.base == Base::Frame) return {Frame, value.held, value.offset};
  const Operand entry = readMemory(Slot::ofDisplay(levelOf(value.base)));
  return {entry.held, value.held, value.offset + entry.offset};
}

Operand PathState::addBase(Operand value) {
  const Sum sum = sumOf(value);
  value.base = Base::Zero;
  value.held = sum.first;
  value.offset = sum.constant;
  if (sum.second == None) return value;
  registers.release(sum.first);
  registers.release(sum.second);
  processor.sum(value.held = registers.take(), {sum.first, sum.second});
  return value;
}

Operand PathState::asNumber(const Operand& value) {
  Operand result = addBase(value);
  if (!result.fact.isNumber()) result.fact = anyWord();
  return result;
}

Register PathState::intoRegister(const Operand& value) {
  if (value.held != None && value.offset == 0) return value.held;
  registers.release(value.held);
  const Register result = registers.take(value.held);
  processor.sum(result, {value.held, None, value.offset});
  return result;
}

bool PathState::hasRoomFor(const KnownWord& added) const {
  // Each word costs time in every pass. Return addresses matter most.
  const std::size_t most = added.wasPushed ? 96 : 48;
  return known.words.size() < most || added.slot.base == Base::Display || known.find(added.slot) != nullptr;
}

bool PathState::narrow(Operand& value, std::int64_t low, std::int64_t high) {
  if (value.fact.low > high || value.fact.high < low || low > high) return false;
  value.fact = {Base::Zero, std::max(value.fact.low, low), std::min(value.fact.high, high)};
  if (!value.origin) return true;
  const KnownWord* before = known.find(*value.origin);
  KnownWord learnt = before != nullptr ? *before : KnownWord{*value.origin, anyWord()};
  learnt.fact.low = std::max(learnt.fact.low, value.fact.low - value.shift);
  learnt.fact.high = std::min(learnt.fact.high, value.fact.high - value.shift);
  if (learnt.fact.low > learnt.fact.high) return false;
  if (hasRoomFor(learnt)) known.set(learnt);
  return true;
}

Operand PathState::checkRange(const Operand& value, std::int64_t low, std::int64_t high) {
  Operand result = asNumber(value);
  const bool checksLow = result.fact.low < low;
  const bool checksHigh = result.fact.high > high;
  if (!checksLow && !checksHigh) return result;
  if (!narrow(result, low, high)) {
    bail();
    registers.release(result.held);
    return Operand::constant(low);
  }
  if (checksLow && checksHigh) {
    processor.jumpIfOutside(result.held, low - result.offset, high - result.offset, exit());
  } else if (checksLow) {
    processor.jumpIf({Relation::NotGreater, result.held, None, low - 1 - result.offset}, exit());
  } else {
    processor.jumpIf({Relation::Greater, result.held, None, high - result.offset}, exit());
  }
  return result;
}

Operand PathState::checkFact(const Operand& value, Fact expected) {
  Operand result = asNumber(value);
  result.guess.reset();
  if (expected.isNumber()) return checkRange(result, expected.low, expected.high);
  if (result.held == None) {
    bail();
    return Operand::exactly(Base::Frame, expected.low);
  }
  registers.release(result.held);
  const Register position = registers.take(result.held);
  processor.subtract(position, result.held, Frame);
  processor.jumpIfOutside(position, expected.low - result.offset, expected.high - result.offset, exit());
  if (!expected.isExact()) return {expected, Base::Frame, position, result.offset};
  registers.release(position);
  return Operand::exactly(Base::Frame, expected.low);
}

Sum PathState::addressOf(Slot slot) {
  return slot.base == Base::Display ? Sum{.constant = displayCells + slot.offset}
                                    : sumOf(Operand::exactly(slot.base, slot.offset));
}

void PathState::loadInto(Register to, Sum address) {
  processor.load(to, address);
  processor.sum(to, {to, None, registerBias - cellBias});
}

Operand PathState::loadFrom(Sum address) {
  registers.release(address.first);
  registers.release(address.second);
  const Register result = registers.take();
  loadInto(result, address);
  return {anyWord(), Base::Zero, result, -registerBias};
}

Operand PathState::readMemory(Slot slot) {
  block_.reads.push_back(slot);
  Register held = registers.use(slot);
  if (held == None) {
    const Sum address = addressOf(slot);
    registers.release(address.first);
    loadInto(held = registers.takeFor(slot), address);
  }
  return {anyWord(), Base::Zero, held, -registerBias};
}

Operand PathState::read(Slot slot) {
  const KnownWord* word = known.find(slot);
  if (word != nullptr && !word->isGuess && word->fact.isExact())
    return Operand::exactly(word->fact.base, word->fact.low);
  Operand value = readMemory(slot);
  if (word != nullptr && word->isGuess) {
    value.guess = word->fact;
    return value;
  }
  if (word != nullptr) value.fact = word->fact;
  if (value.fact.isNumber()) value.origin = slot;
  return value;
}

void PathState::storeAt(Sum address, const Operand& value) {
  Sum cell = sumOf(value);
  cell.constant += cellBias;
  processor.store({address, cell});
  for (const Register used : {address.first, address.second, cell.first, cell.second}) registers.release(used);
}

void PathState::write(Slot slot, const Operand& value, Manner manner) {
  const bool wasPushed = manner == Manner::Pushed;
  const bool keepsGuess = wasPushed && value.guess;
  KnownWord written{slot, keepsGuess ? *value.guess : value.fact, false, keepsGuess, wasPushed};
  if (isRecord(slot.base)) forget([&](Slot other) { return Fact::exactly(slot.base, slot.offset).mayCover(other); });
  if (value.fact.isExact() && !keepsGuess && !isRecord(slot.base) && hasRoomFor(written)) {
    registers.release(value.held);
    if (slot.base != Base::Display) registers.forgetIf([&](Slot held) { return held == slot; });
    written.isUnwritten = true;
    return known.set(written);
  }

  const Sum sum = sumOf(value);
  registers.release(sum.first);
  registers.release(sum.second);
  const Register copy = registers.takeFor(slot, value.held);
  const bool isReady =
      sum.second == None && sum.constant + registerBias == 0 && sum.first != copy && registers.isIdle(sum.first);
  isReady ? processor.handOver(copy, sum.first)
          : processor.sum(copy, {sum.first, sum.second, sum.constant + registerBias});
  block_.stores.push_back(slot);
  registers.markDirty(copy) ? registers.release(copy)
                            : storeAt(addressOf(slot), {value.fact, Base::Zero, copy, -registerBias});
  if (written.fact != anyWord() && hasRoomFor(written)) return known.set(written);
  known.forget(slot);
}

void PathState::checkRecord(Level level) {
  if (known.checked[level]) return;
  known.checked.set(level);
  const fast::Room extent = unit.recordExtents[level];
  const Operand entry = readMemory(Slot::ofDisplay(level));
  processor.jumpIf(
      {Relation::Less, entry.held, None, std::max(unit.globalsEnd, unit.machine().bottom) - extent.low - entry.offset},
      exit());
  const Register highest = registers.take();
  processor.sum(highest, {entry.held, None, entry.offset + extent.high - unit.room.low});
  processor.jumpIf({Relation::NotLess, highest, Frame}, exit());
  registers.release(highest);
  registers.release(entry.held);
}

void PathState::writeOut(const std::function<bool(const KnownWord&)>& isWanted) {
  registers.writeBackIf([&](Slot slot) { return isWanted({slot, anyWord()}); });
  std::vector<KnownWord> entries;
  for (KnownWord& each : known.words) {
    if (!each.isUnwritten || !isWanted(each)) continue;
    if (each.slot.base == Base::Display) {
      entries.push_back(each);
      continue;
    }
    storeAt(addressOf(each.slot), Operand::exactly(each.fact.base, each.fact.low));
    each.isUnwritten = false;
  }
  for (KnownWord& entry : entries) {
    releaseRecord(entry.slot.offset);
    storeAt(addressOf(entry.slot), Operand::exactly(entry.fact.base, entry.fact.low));
    entry.isUnwritten = false;
    known.set(entry);
  }
}

void PathState::releaseRecord(Level level) {
  writeOut([&](const KnownWord& each) { return each.fact.base == recordAt(level); });
  known.forgetRecord(level);
  registers.forgetIf([&](Slot held) { return held.base == recordAt(level) || held == Slot::ofDisplay(level); });
}

void PathState::forget(const std::function<bool(Slot)>& isStale) {
  std::erase_if(known.words, [&](const KnownWord& each) { return isStale(each.slot); });
  registers.forgetIf(isStale);
}

void PathState::arrange(const Assignment& wanted) {
  registers.releaseAll();
  writeOut([&](const KnownWord& each) {
    return each.isUnwritten && each.slot.base != Base::Display && wanted.indexOf(each.slot) < freeRegisters;
  });
  registers.writeBackFor(wanted);
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (!wanted.slots[index] || registers.holds().slots[index] == wanted.slots[index]) continue;
    const auto home = static_cast<Register>(index);
    const Slot slot = *wanted.slots[index];
    if (const Register elsewhere = registers.use(slot); elsewhere != None) {
      processor.sum(home, {elsewhere});
    } else if (isRecord(slot.base)) {
      loadInto(home, addressOf(Slot::ofDisplay(levelOf(slot.base))));
      loadInto(home, {home, None, slot.offset - registerBias});
    } else {
      loadInto(home, addressOf(slot));
    }
    registers.put(home, slot);
  }
  registers.releaseAll();
}

}  // namespace c488::native
