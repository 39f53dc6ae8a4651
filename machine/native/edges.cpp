#include "machine/native/edges.h"

#include <algorithm>

namespace c488::native {
namespace {

bool mustBeWritten(const KnownWord& word, const Block& target) {
  const KnownWord* expected = target.known.find(word.slot);
  return word.isUnwritten && (expected == nullptr || !expected->isUnwritten);
}

}  // namespace

Edges::Way Edges::arrive(Workbench& bench, const Point& to) {
  Unit& unit = bench.unit;
  bench.checkpoint(to.pc, to.depth, steps_);
  const bool isHead = unit.library.cache.holds(to.pc) && unit.library.landmarks.isLoopHead(to.pc);
  const bool fromBehind = to.call == block_.start.call && to.pc <= block_.start.pc && isHead;
  // An enclosing loop gets a unit of its own, in which the loops nest as they are written.
  const bool climbs = unit.isFixed() && fromBehind && to.call == nullptr && to.pc < unit.entry;
  Block* target =
      bench.isDead || climbs || !unit.library.cache.holds(to.pc) ? nullptr : roads_.arrive(to, bench.known, fromBehind);
  if (target != nullptr && !bench.writes) block_.successors.push_back(target);
  return {to, target, climbs};
}

bool Edges::isSimple(const Workbench& bench, const Way& way) const {
  if (way.block == nullptr || way.block->order <= block_.order ||
      (way.block->known.checked & ~bench.known.checked).any() ||
      (way.block->registers && bench.registers.holds().lacks(*way.block->registers).any()))
    return false;
  return std::none_of(bench.known.words.begin(), bench.known.words.end(), [&](const KnownWord& word) {
    return word.slot.base == Base::Display && mustBeWritten(word, *way.block);
  });
}

// The first way into a block says how many steps it starts out owing, and so needs no instruction for them.
void Edges::prepare(Workbench& bench, Block& target) {
  bench.writeOut([&](const KnownWord& word) { return mustBeWritten(word, target); });
  for (const auto& [level, extent] : bench.unit.recordExtents) {
    if (target.known.checked[level]) bench.checkRecord(level);
  }
  if (target.order <= block_.order) return;
  target.sincePoll = std::max(target.sincePoll, hasPolled_ ? 0 : block_.sincePoll + steps_);
  const Assignment& holds = bench.registers.holds();
  if (!target.registers) {
    target.registers = holds;
    target.owed = bench.owed + steps_;
  }
  Assignment& agreed = *target.registers;
  // A way that is already written may rely on a register that is ahead, so this one has to fill it too.
  Assignment needed{.isAhead = agreed.isAhead};
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (agreed.isAhead[index]) needed.slots[index] = agreed.slots[index];
  }
  bench.arrange(needed);
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (agreed.slots[index] != holds.slots[index]) agreed.slots[index].reset();
  }
  bench.processor.pay(bench.owed + steps_ - target.owed);
  bench.owed = target.owed - steps_;
}

void Edges::follow(Workbench& bench, const Way& way, Ending ending) {
  if (!bench.writes || bench.isDead) return;
  if (way.block == nullptr) {
    Exit record = bench.exitRecord();
    record.climbs = way.climbs;
    return bench.processor.jump(bench.exitBy(record));
  }
  Block& target = *way.block;
  prepare(bench, target);
  if (target.order > block_.order) {
    if (ending == Ending::MustJump || !roads_.comesNext(target)) bench.processor.jump(target.label);
    return;
  }
  bench.arrange(*target.registers);
  const StepCount due = bench.owed + steps_ - target.owed;
  bench.owed = target.owed - steps_;
  bench.processor.payAndPoll(due, target.label, bench.exit());
}

void Edges::branch(Workbench& bench, const Condition& condition, const Point& whenTrue, const Point& whenFalse) {
  const std::optional<bool> outcome = condition.outcome();
  if (outcome) {
    bench.notePeak();
    return jump(bench, *outcome ? whenTrue : whenFalse);
  }
  Comparison comparison = condition.prepare(bench);
  bench.notePeak();
  Workbench other = bench;
  other.isDead = !condition.negated().assume(other) || other.isDead;
  bench.isDead = !condition.assume(bench) || bench.isDead;
  const Way away = arrive(other, whenFalse);
  const Way onward = arrive(bench, whenTrue);
  if (!bench.writes || bench.isDead || other.isDead)
    return bench.isDead ? follow(other, away, Ending::MayFallIn) : follow(bench, onward, Ending::MayFallIn);

  const auto leavesLoop = [&](const Way& way) { return way.block != nullptr && roads_.isBeyondLoop(*way.block); };
  const bool jumpsWhenTrue = leavesLoop(onward) != leavesLoop(away)
                                 ? leavesLoop(onward)
                                 : !isSimple(other, away) || (roads_.comesNext(*away.block) && isSimple(bench, onward));
  Workbench& jumper = jumpsWhenTrue ? bench : other;
  Workbench& stayer = jumpsWhenTrue ? other : bench;
  const Way& jumped = jumpsWhenTrue ? onward : away;
  const Way& stayed = jumpsWhenTrue ? away : onward;
  if (!jumpsWhenTrue) comparison.relation = opposite(comparison.relation);
  const bool needsRegister =
      jumped.block != nullptr &&
      std::any_of(jumper.known.words.begin(), jumper.known.words.end(), [&](const KnownWord& word) {
        return isRecord(word.fact.base) && mustBeWritten(word, *jumped.block);
      });
  if (leavesLoop(jumped)) {
    const Label approach = bench.processor.label();
    bench.processor.jumpIf(comparison, approach);
    jumped.block->approaches.emplace_back([edges = *this, jumper, jumped, approach]() mutable {
      jumper.processor.place(approach, Processor::Alignment::Any);
      edges.follow(jumper, jumped, Ending::MayFallIn);
    });
  } else if (isSimple(jumper, jumped) && !needsRegister) {
    // Writing a word early does the other way no harm.
    prepare(jumper, *jumped.block);
    stayer.owed = jumper.owed;
    bench.processor.jumpIf(comparison, jumped.block->label);
  } else {
    const Label past = bench.processor.label();
    comparison.relation = opposite(comparison.relation);
    bench.processor.jumpIf(comparison, past);
    follow(jumper, jumped, Ending::MustJump);
    bench.processor.place(past, Processor::Alignment::Any);
  }
  follow(stayer, stayed, Ending::MayFallIn);
}

void Edges::pollAt(Workbench& bench, const Point& point) {
  bench.checkpoint(point.pc, point.depth, steps_);
  const StepCount due = bench.owed + steps_;
  bench.owed = -steps_;
  bench.processor.payAndPoll(due, Label::None, bench.exit());
  hasPolled_ = true;
}

}  // namespace c488::native
