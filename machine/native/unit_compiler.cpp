#include "machine/native/unit_compiler.h"

#include <algorithm>
#include <functional>
#include <list>
#include <map>
#include <set>
#include <utility>

#include "machine/native/block_compiler.h"

// A unit is compiled in two stages. First its blocks are translated without emitting code, again and again, until what
// is known at the start of each holds for every way into it. Then they are put in order, each loop's variables are
// given registers, and they are translated once more, with code. A routine that the unit calls first gets a "look": the
// first stage alone, which finds its size and the depth at which it returns.

namespace c488::native {
namespace {

/// The first stage: a worklist of blocks, run to a fixed point.
class RangeAnalysis final : FlowGraph {
 public:
  using NeedsLook = std::function<bool(const Routine&)>;

  RangeAnalysis(Unit& unit, Word depth, const ValueRanges& known, NeedsLook needsLook)
      : unit_(unit), needsLook_(std::move(needsLook)), first_(*add({unit.entry, nullptr, depth}, known)) {}

  Block& first() const { return first_; }

  /// Goes on until it is done, or meets a call of a routine that needs a first look. Gives that routine.
  Routine* resume() {
    Processor silent;
    while (!waiting_.empty()) {
      Block& block = *waiting_.extract(waiting_.begin()).mapped();
      block.successors.clear();
      block.reads.clear();
      block.stores.clear();
      PathState path(unit_, block, silent, false, {});
      compileBlock(path, block, *this);
      if (awaited_ == nullptr) continue;
      waiting_[block.number] = &block;
      return std::exchange(awaited_, nullptr);
    }
    return nullptr;
  }

 private:
  bool waitsFor(Routine& callee) override {
    if (needsLook_(callee)) awaited_ = &callee;
    return awaited_ != nullptr;
  }

  Block* arrive(const Point& point, const ValueRanges& known, bool isBackEdge) override {
    constexpr int joinsBeforeWidening = 10;
    constexpr int joinsThatHoist = 2;
    const auto found = unit_.blocks.find(point);
    if (found == unit_.blocks.end()) return add(point, known);
    Block& block = found->second;
    block.isLoopHead = block.isLoopHead || isBackEdge;
    const bool hoists = isBackEdge && ++block.backEdgeJoins <= joinsThatHoist;
    if (block.known.join(known, {block.isLoopHead, hoists, isBackEdge || block.joins > joinsBeforeWidening,
                                 unit_.machine().shape.word})) {
      ++block.joins;
      waiting_[block.number] = &block;
    }
    return &block;
  }

  Block* add(const Point& point, const ValueRanges& known) {
    // This bounds the time to compile a unit. A way to any further block leaves native code.
    constexpr std::size_t mostBlocks = 1200;
    // More than this is a loop that keeps pushing.
    constexpr int mostDepths = 4;
    const auto versions = std::distance(unit_.blocks.lower_bound({point.pc, point.call, INT32_MIN}),
                                        unit_.blocks.upper_bound({point.pc, point.call, INT32_MAX}));
    if (unit_.blocks.size() == mostBlocks || versions == mostDepths) return nullptr;
    Block& block = unit_.blocks.try_emplace(point, Block{point, known, unit_.blocks.size()}).first->second;
    return waiting_[block.number] = &block;
  }

  bool comesNext(const Block& /*block*/) const override { return false; }
  bool isBeyondLoop(const Block& /*block*/) const override { return false; }

  Unit& unit_;
  NeedsLook needsLook_;
  std::map<std::size_t, Block*> waiting_;
  Block& first_;
  Routine* awaited_ = nullptr;
};

/// The second stage.
class Writer final : FlowGraph {
 public:
  explicit Writer(Unit& unit) : unit_(unit), processor_(*unit.jit.processor) {}

  void write(Block& first, const ValueRanges& atEntry, const void** code) {
    putInOrder(first);
    processor_.beginUnit(code);
    for (Block* block : ordered_) block->label = processor_.label();
    enter(first, atEntry);
    for (Block* block : ordered_) write(*block);
    processor_.endUnit();
  }

 private:
  /// The other free registers are left for working out expressions.
  static constexpr std::size_t mostHomes = 7;

  struct Loop {
    std::size_t end;
    Assignment homes;
  };

  Block* arrive(const Point& point, const ValueRanges& /*known*/, bool /*isBackEdge*/) override {
    const auto found = unit_.blocks.find(point);
    return found != unit_.blocks.end() && found->second.order != SIZE_MAX ? &found->second : nullptr;
  }

  bool waitsFor(Routine& /*callee*/) override { return false; }
  bool comesNext(const Block& block) const override { return block.order == written_ && block.approaches.empty(); }
  bool isBeyondLoop(const Block& block) const override { return !loops_.empty() && block.order > loops_.back().end; }

  /// Reverse postorder. Each block comes after all that lead to it, loops apart, and straight after the one that falls
  /// into it if it can.
  void putInOrder(Block& first) {
    std::vector<std::pair<Block*, std::size_t>> path{{&first, 0}};
    first.order = 0;
    while (!path.empty()) {
      auto& [block, next] = path.back();
      if (next == block->successors.size()) {
        ordered_.push_back(block);
        path.pop_back();
      } else if (Block* successor = block->successors[next++]; successor->order == SIZE_MAX) {
        successor->order = 0;
        path.emplace_back(successor, 0);
      }
    }
    std::reverse(ordered_.begin(), ordered_.end());
    for (std::size_t index = 0; index < ordered_.size(); ++index) ordered_[index]->order = index;
    for (const Block* block : ordered_) {
      for (Block* successor : block->successors) {
        if (successor->order <= block->order) successor->loopEnd = block->order;
      }
    }
  }

  void enter(Block& first, const ValueRanges& atEntry) {
    Block outside{first.start, atEntry, 0};
    PathState path(unit_, outside, processor_, true, {});
    if (!unit_.isFixed()) {
      const Machine& machine = unit_.machine();
      processor_.jumpIfOutside(Register::Frame,
                               std::int64_t{std::max(machine.bottom, unit_.globalsEnd)} - unit_.room.low,
                               std::int64_t{machine.mlp} - 1 - unit_.room.high, path.exit());
    }
    for (const auto& [level, extent] : unit_.recordExtents) {
      if (first.known.checked[level]) path.checkRecord(level);
    }
    first.registers = path.registers.holds();
  }

  bool mayLiveInRegister(Slot slot, const Block& head) const {
    const KnownWord* word = head.known.find(slot);
    if (slot.base == Base::Display) return head.known.checked[slot.offset];
    if (word != nullptr && word->fact.isExact() && !word->isGuess) return false;
    return isRecord(slot.base) ? head.known.checked[levelOf(slot.base)]
                               : slot.base != unit_.stackBase() || slot.offset < head.start.depth;
  }

  /// The slots that a loop's own blocks read most. An inner loop chooses again for itself.
  Assignment chooseHomes(const Block& head) const {
    std::map<Slot, int> counts;
    std::set<Slot> changed;
    for (std::size_t index = head.order; index <= *head.loopEnd; ++index) {
      const Block& block = *ordered_[index];
      if (index > head.order && block.loopEnd) {
        index = *block.loopEnd;
        continue;
      }
      for (const Slot slot : block.reads) counts[slot] += mayLiveInRegister(slot, head) ? 1 : 0;
      changed.insert(block.stores.begin(), block.stores.end());
    }
    std::vector<std::pair<Slot, int>> ranked(counts.begin(), counts.end());
    std::erase_if(ranked, [](const auto& each) { return each.second == 0; });
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& left, const auto& right) { return left.second > right.second; });
    ranked.resize(std::min(ranked.size(), mostHomes));

    // What an enclosing loop keeps can stay where it is, while there are registers to spare.
    Assignment homes = loops_.empty() ? Assignment{} : loops_.back().homes;
    std::size_t spare = mostHomes - ranked.size();
    for (std::size_t index = freeRegisters; index-- > 0;) {
      const std::optional<Slot> slot = homes.slots[index];
      if (!slot || std::ranges::count(ranked, *slot, &std::pair<Slot, int>::first) > 0) continue;
      if (spare > 0 && mayLiveInRegister(*slot, head) && head.registers->slots[index] == slot) {
        --spare;
      } else {
        homes.slots[index].reset();
        homes.isDirty.reset(index);
      }
    }
    for (const auto& [slot, count] : ranked) {
      if (homes.indexOf(slot) == freeRegisters)
        *std::find(homes.slots.rbegin(), homes.slots.rend(), std::nullopt) = slot;
    }
    for (const Slot slot : changed) {
      const std::size_t home = homes.indexOf(slot);
      if (home < freeRegisters) homes.isDirty[home] = slot.base == Base::Zero || slot.base == Base::Frame;
    }
    return homes;
  }

  void write(Block& block) {
    while (!loops_.empty() && loops_.back().end < block.order) loops_.pop_back();
    written_ = block.order;
    while (!block.approaches.empty()) {
      const auto approach = std::move(block.approaches.back());
      block.approaches.pop_back();
      approach();
    }
    if (!block.registers) block.registers.emplace();
    processor_.place(block.label, Processor::Alignment::Any);
    if (block.loopEnd) {
      loops_.push_back({*block.loopEnd, chooseHomes(block)});
      PathState(unit_, block, processor_, true, {}).arrange(loops_.back().homes);
      block.registers = loops_.back().homes;
      processor_.place(block.label = processor_.label(), Processor::Alignment::LoopHead);
    }
    written_ = block.order + 1;
    PathState path(unit_, block, processor_, true, loops_.empty() ? Assignment{} : loops_.back().homes);
    compileBlock(path, block, *this);
  }

  Unit& unit_;
  RealProcessor& processor_;
  std::vector<Block*> ordered_;
  std::vector<Loop> loops_;
  std::size_t written_ = 0;
};

ValueRanges knownAtEntry(const RoutineKey& key) {
  ValueRanges known;
  if (key.globals) known.set({Slot::ofDisplay(0), Fact::exactly(Base::Zero, *key.globals)});
  if (key.record) {
    known.set({Slot::ofDisplay(key.record->first), Fact::exactly(Base::Frame, key.record->second)});
    known.records.push_back({key.record->first, key.record->second});
  }
  return known;
}

/// Compiles one unit, and first looks at the routines that it calls, and at those that they call. The looks under way
/// are kept in a list, since the C++ stack may be small.
class Compilation {
 public:
  Compilation(JitState& jit, Address stackTop) : jit_(jit), stackTop_(stackTop) {}

  Unit unitFor(Routine& routine) const {
    Unit unit{jit_, &routine, routine.key.entry, stackTop_};
    if (routine.key.record) unit.room.low = routine.key.record->second;
    return unit;
  }

  void compile(Unit& unit, Word depth, const ValueRanges& known, const void** code) {
    if (unit.routine != nullptr && needsLook(*unit.routine)) lookAt(*unit.routine);
    RangeAnalysis analysis = analysisOf(unit, depth, known);
    while (Routine* callee = analysis.resume()) lookAt(*callee);
    Writer(unit).write(analysis.first(), known, code);
  }

 private:
  /// An analysis of a routine, to find its size and the depth at which it returns.
  struct Look {
    Look(Compilation& compilation, Routine& routine)
        : unit(compilation.unitFor(routine)),
          analysis(compilation.analysisOf(unit, 0, knownAtEntry(routine.key))),
          knewReturnDepth(routine.returnDepth.has_value()) {
      unit.inlines = false;
    }

    Unit unit;
    RangeAnalysis analysis;
    bool knewReturnDepth;
  };

  RangeAnalysis analysisOf(Unit& unit, Word depth, const ValueRanges& known) const {
    return {unit, depth, known, [this](const Routine& callee) { return needsLook(callee); }};
  }

  bool needsLook(const Routine& routine) const {
    constexpr std::size_t deepestLook = 40;
    return !routine.returnDepth && !neverReturning_.contains(&routine) && looks_.size() < deepestLook &&
           std::none_of(looks_.begin(), looks_.end(), [&](const Look& look) { return look.unit.routine == &routine; });
  }

  void lookAt(Routine& routine) {
    looks_.emplace_back(*this, routine);
    while (!looks_.empty()) {
      if (Routine* callee = looks_.back().analysis.resume()) {
        looks_.emplace_back(*this, *callee);
      } else {
        finishLook();
      }
    }
  }

  void finishLook() {
    const Look& look = looks_.back();
    Routine& routine = *look.unit.routine;
    routine.size = 0;
    for (const auto& [point, block] : look.unit.blocks) routine.size += block.size;
    routine.room = look.unit.room.high;
    const bool hasFoundReturn = routine.returnDepth && !look.knewReturnDepth;
    looks_.pop_back();
    if (!routine.returnDepth) neverReturning_.insert(&routine);
    if (!hasFoundReturn) return;
    // A recursive call is a dead end until some other path has shown how deep the stack is after a return.
    neverReturning_.clear();
    if (routine.calls) looks_.emplace_back(*this, routine);
  }

  JitState& jit_;
  Address stackTop_;
  std::list<Look> looks_;
  std::set<const Routine*> neverReturning_;
};

ValueRanges knownOfDisplay(const Machine& machine) {
  constexpr Level levelsAssumed = 32;
  ValueRanges known;
  for (Level level = 0; level < std::min(machine.shape.display, levelsAssumed); ++level) {
    const Address base = machine.display(level);
    if (base < machine.bottom || base > machine.registers.msp) continue;
    known.set({Slot::ofDisplay(level), Fact::exactly(Base::Zero, base)});
    known.records.push_back({level, base});
  }
  std::stable_sort(known.records.begin(), known.records.end(),
                   [](OpenRecord left, OpenRecord right) { return left.position < right.position; });
  return known;
}

}  // namespace

FixedUnit compileFromHere(JitState& jit) {
  const Machine& machine = jit.cache.machine;
  FixedUnit fixed{nullptr, machine.registers.msp, {}};
  const bool isCompiled = jit.report.attempt([&] {
    const ValueRanges known = knownOfDisplay(machine);
    Unit unit{jit, nullptr, machine.registers.pc, fixed.msp};
    Compilation(jit, fixed.msp).compile(unit, fixed.msp, known, &fixed.code);
    for (const Level level : unit.levelsUsed) {
      if (known.find(Slot::ofDisplay(level)) != nullptr) fixed.display.emplace_back(level, machine.display(level));
    }
  });
  if (!isCompiled) fixed.code = nullptr;
  return fixed;
}

bool compileRoutine(JitState& jit, Routine& routine, Address stackTop) {
  if (routine.hasFailed) return false;
  routine.hasFailed = !jit.report.attempt([&] {
    Compilation compilation(jit, stackTop);
    Unit unit = compilation.unitFor(routine);
    compilation.compile(unit, 0, knownAtEntry(routine.key), &routine.code);
  });
  if (routine.hasFailed) routine.code = nullptr;
  return !routine.hasFailed;
}

}  // namespace c488::native
