#include "machine/native/edges.h"

#include <algorithm>

namespace c488::native {
namespace {

bool mustBeWritten(const KnownWord& word, const Block& target) {
  const KnownWord* expected = target.known.find(word.slot);
  return word.isUnwritten && (expected == nullptr || !expected->isUnwritten);
}

}  // namespace

Edges::Way Edges::arrive(PathState& path, const Point& to) {
  Unit& unit = path.unit;
  path.checkpoint(to.pc, to.depth, steps_);
  const bool isHead = unit.jit.cache.holds(to.pc) && unit.jit.branchTargets.isLoopHead(to.pc);
  const bool isBackEdge = to.call == block_.start.call && to.pc <= block_.start.pc && isHead;
  // An enclosing loop gets a unit of its own, in which the loops nest as they are written.
  const bool entersOuterLoop = unit.isFixed() && isBackEdge && to.call == nullptr && to.pc < unit.entry;
  Block* target = path.isDead || entersOuterLoop || !unit.jit.cache.holds(to.pc)
                      ? nullptr
                      : graph_.arrive(to, path.known, isBackEdge);
  if (target != nullptr && !path.emits) block_.successors.push_back(target);
  return {to, target, entersOuterLoop};
}

bool Edges::isSimple(const PathState& path, const Way& way) const {
  if (way.block == nullptr || way.block->order <= block_.order ||
      (way.block->known.checked & ~path.known.checked).any() ||
      (way.block->registers && path.registers.holds().lacks(*way.block->registers).any()))
    return false;
  return std::none_of(path.known.words.begin(), path.known.words.end(), [&](const KnownWord& word) {
    return word.slot.base == Base::Display && mustBeWritten(word, *way.block);
  });
}

// The first way into a block says how many steps it starts out owing, and so needs no instruction for them.
void Edges::prepare(PathState& path, Block& target) {
  path.writeOut([&](const KnownWord& word) { return mustBeWritten(word, target); });
  for (const auto& [level, extent] : path.unit.recordExtents) {
    if (target.known.checked[level]) path.checkRecord(level);
  }
  if (target.order <= block_.order) return;
  target.sincePoll = std::max(target.sincePoll, hasPolled_ ? 0 : block_.sincePoll + steps_);
  const Assignment& holds = path.registers.holds();
  if (!target.registers) {
    target.registers = holds;
    target.owed = path.owed + steps_;
  }
  Assignment& agreed = *target.registers;
  // An edge that is already emitted may rely on a dirty register, so this one has to fill it too.
  Assignment needed{.isDirty = agreed.isDirty};
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (agreed.isDirty[index]) needed.slots[index] = agreed.slots[index];
  }
  path.arrange(needed);
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (agreed.slots[index] != holds.slots[index]) agreed.slots[index].reset();
  }
  path.processor.pay(path.owed + steps_ - target.owed);
  path.owed = target.owed - steps_;
}

void Edges::follow(PathState& path, const Way& way, Ending ending) {
  if (!path.emits || path.isDead) return;
  if (way.block == nullptr) {
    Exit record = path.exitRecord();
    record.entersOuterLoop = way.entersOuterLoop;
    return path.processor.jump(path.exitBy(record));
  }
  Block& target = *way.block;
  prepare(path, target);
  if (target.order > block_.order) {
    if (ending == Ending::MustJump || !graph_.comesNext(target)) path.processor.jump(target.label);
    return;
  }
  path.arrange(*target.registers);
  const StepCount due = path.owed + steps_ - target.owed;
  path.owed = target.owed - steps_;
  path.processor.payAndPoll(due, target.label, path.exit());
}

void Edges::branch(PathState& path, const Condition& condition, const Point& whenTrue, const Point& whenFalse) {
  const std::optional<bool> outcome = condition.outcome();
  if (outcome) {
    path.notePeak();
    return jump(path, *outcome ? whenTrue : whenFalse);
  }
  Comparison comparison = condition.prepare(path);
  path.notePeak();
  PathState other = path;
  other.isDead = !condition.negated().assume(other) || other.isDead;
  path.isDead = !condition.assume(path) || path.isDead;
  const Way away = arrive(other, whenFalse);
  const Way onward = arrive(path, whenTrue);
  if (!path.emits || path.isDead || other.isDead)
    return path.isDead ? follow(other, away, Ending::MayFallIn) : follow(path, onward, Ending::MayFallIn);

  // One edge gets the conditional jump, and the other stays in line. A loop's exit jumps, so that its body is compact.
  const auto leavesLoop = [&](const Way& way) { return way.block != nullptr && graph_.isBeyondLoop(*way.block); };
  const bool jumpsWhenTrue = leavesLoop(onward) != leavesLoop(away)
                                 ? leavesLoop(onward)
                                 : !isSimple(other, away) || (graph_.comesNext(*away.block) && isSimple(path, onward));
  PathState& jumper = jumpsWhenTrue ? path : other;
  PathState& stayer = jumpsWhenTrue ? other : path;
  const Way& jumped = jumpsWhenTrue ? onward : away;
  const Way& stayed = jumpsWhenTrue ? away : onward;
  if (!jumpsWhenTrue) comparison.relation = opposite(comparison.relation);
  const bool needsRegister =
      jumped.block != nullptr &&
      std::any_of(jumper.known.words.begin(), jumper.known.words.end(), [&](const KnownWord& word) {
        return isRecord(word.fact.base) && mustBeWritten(word, *jumped.block);
      });
  if (leavesLoop(jumped)) {
    // The edge's own code, its approach, is emitted later, just before the target and outside the loop.
    const Label approach = path.processor.label();
    path.processor.jumpIf(comparison, approach);
    jumped.block->approaches.emplace_back([edges = *this, jumper, jumped, approach]() mutable {
      jumper.processor.place(approach, Processor::Alignment::Any);
      edges.follow(jumper, jumped, Ending::MayFallIn);
    });
  } else if (isSimple(jumper, jumped) && !needsRegister) {
    // A direct jump. What the target needs stored is stored first, which does the other edge no harm.
    prepare(jumper, *jumped.block);
    stayer.owed = jumper.owed;
    path.processor.jumpIf(comparison, jumped.block->label);
  } else {
    // The test is turned round, to skip the edge's own code and the jump that ends it.
    const Label past = path.processor.label();
    comparison.relation = opposite(comparison.relation);
    path.processor.jumpIf(comparison, past);
    follow(jumper, jumped, Ending::MustJump);
    path.processor.place(past, Processor::Alignment::Any);
  }
  follow(stayer, stayed, Ending::MayFallIn);
}

void Edges::pollAt(PathState& path, const Point& point) {
  path.checkpoint(point.pc, point.depth, steps_);
  const StepCount due = path.owed + steps_;
  path.owed = -steps_;
  path.processor.payAndPoll(due, Label::None, path.exit());
  hasPolled_ = true;
}

}  // namespace c488::native
