#include "machine/native/unit_compiler.h"

#include <algorithm>

#include "machine/native/block_compiler.h"

// A unit is compiled in two stages. First its blocks are translated silently, again and again, until what is known at
// the start of each holds for every way into it. Then they are put in order and translated once more, aloud.

namespace c488::native {
namespace {

class Survey final : Roads {
 public:
  explicit Survey(Unit& unit) : unit_(unit) {}

  Block& run(const Point& start, const Knowledge& known) {
    Block& first = *arrive(start, known, false);
    Processor silent;
    while (!waiting_.empty()) {
      Block& block = *waiting_.extract(waiting_.begin()).mapped();
      block.successors.clear();
      block.reads.clear();
      block.stores.clear();
      Workbench bench(unit_, block, silent, false, {});
      compileBlock(bench, block, *this);
    }
    return first;
  }

 private:
  Block* arrive(const Point& point, const Knowledge& known, bool fromBehind) override {
    constexpr int joinsBeforeWidening = 10;
    constexpr int joinsThatHoist = 2;
    const auto found = unit_.blocks.find(point);
    if (found == unit_.blocks.end()) return add(point, known);
    Block& block = found->second;
    block.isLoopHead = block.isLoopHead || fromBehind;
    const bool hoists = fromBehind && ++block.joinsFromBehind <= joinsThatHoist;
    if (block.known.join(known, {block.isLoopHead, hoists, fromBehind || block.joins > joinsBeforeWidening,
                                 unit_.machine().shape.word})) {
      ++block.joins;
      waiting_[block.number] = &block;
    }
    return &block;
  }

  Block* add(const Point& point, const Knowledge& known) {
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
  std::map<std::size_t, Block*> waiting_;
};

class Writer final : Roads {
 public:
  explicit Writer(Unit& unit) : unit_(unit), processor_(*unit.library.processor) {}

  bool write(Block& first, const Knowledge& atEntry, const void** code) {
    putInOrder(first);
    if (!processor_.beginUnit(code)) return false;
    for (Block* block : ordered_) block->label = processor_.label();
    enter(first, atEntry);
    for (Block* block : ordered_) write(*block);
    return processor_.endUnit();
  }

 private:
  static constexpr std::size_t mostHomes = 7;

  struct Loop {
    std::size_t end;
    Assignment homes;
  };

  Block* arrive(const Point& point, const Knowledge& /*known*/, bool /*fromBehind*/) override {
    const auto found = unit_.blocks.find(point);
    return found != unit_.blocks.end() && found->second.order != SIZE_MAX ? &found->second : nullptr;
  }

  bool comesNext(const Block& block) const override { return block.order == written_ && block.approaches.empty(); }
  bool isBeyondLoop(const Block& block) const override { return !loops_.empty() && block.order > loops_.back().end; }

  /// Each block comes after all that lead to it, loops apart, and straight after the one that falls into it if it can.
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

  void enter(Block& first, const Knowledge& atEntry) {
    Block outside{first.start, atEntry, 0};
    Workbench bench(unit_, outside, processor_, true, {});
    if (!unit_.isFixed()) {
      const Machine& machine = unit_.machine();
      processor_.jumpIfOutside(Register::Frame,
                               std::int64_t{std::max(machine.bottom, unit_.globalsEnd)} - unit_.room.low,
                               std::int64_t{machine.mlp} - 1 - unit_.room.high, bench.exit());
    }
    for (const auto& [level, extent] : unit_.recordExtents) {
      if (first.known.checked[level]) bench.checkRecord(level);
    }
    first.registers = bench.registers.holds();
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
        homes.isAhead.reset(index);
      }
    }
    for (const auto& [slot, count] : ranked) {
      if (homes.indexOf(slot) == freeRegisters)
        *std::find(homes.slots.rbegin(), homes.slots.rend(), std::nullopt) = slot;
    }
    for (const Slot slot : changed) {
      const std::size_t home = homes.indexOf(slot);
      if (home < freeRegisters) homes.isAhead[home] = slot.base == Base::Zero || slot.base == Base::Frame;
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
      Workbench(unit_, block, processor_, true, {}).arrange(loops_.back().homes);
      block.registers = loops_.back().homes;
      processor_.place(block.label = processor_.label(), Processor::Alignment::LoopHead);
    }
    written_ = block.order + 1;
    Workbench bench(unit_, block, processor_, true, loops_.empty() ? Assignment{} : loops_.back().homes);
    compileBlock(bench, block, *this);
  }

  Unit& unit_;
  RealProcessor& processor_;
  std::vector<Block*> ordered_;
  std::vector<Loop> loops_;
  std::size_t written_ = 0;
};

/// Compiles one unit, and first looks at the routines that it calls.
class Compilation {
 public:
  Compilation(Library& library, Address stackTop) : library_(library), stackTop_(stackTop) {}

  Unit unitFor(Routine* routine, Address entry) {
    return {.library = library_,
            .routine = routine,
            .entry = entry,
            .stackTop = stackTop_,
            .lookAt = [this](Routine& callee) { lookAt(callee); }};
  }

  static Knowledge knownAtEntry(const RoutineKey& key) {
    Knowledge known;
    if (key.globals) known.set({Slot::ofDisplay(0), Fact::exactly(Base::Zero, *key.globals)});
    if (key.record) {
      known.set({Slot::ofDisplay(key.record->first), Fact::exactly(Base::Frame, key.record->second)});
      known.records.push_back({key.record->first, key.record->second});
    }
    return known;
  }

  Block& survey(Unit& unit) const {
    const RoutineKey& key = unit.routine->key;
    if (key.record) unit.room.low = key.record->second;
    return Survey(unit).run({key.entry, nullptr, 0}, knownAtEntry(key));
  }

  // A recursive call is a dead end until some other path has shown how deep the stack is after a return.
  void lookAt(Routine& routine) {
    constexpr int deepestLook = 40;
    if (routine.returnDepth || routine.isBeingLookedAt || neverReturning_.contains(&routine) ||
        looksUnderWay_ == deepestLook)
      return;
    routine.isBeingLookedAt = true;
    ++looksUnderWay_;
    measure(routine);
    if (routine.returnDepth) neverReturning_.clear();
    if (routine.returnDepth && routine.calls) measure(routine);
    if (!routine.returnDepth) neverReturning_.insert(&routine);
    --looksUnderWay_;
    routine.isBeingLookedAt = false;
  }

 private:
  void measure(Routine& routine) {
    Unit unit = unitFor(&routine, routine.key.entry);
    unit.inlines = false;
    survey(unit);
    routine.size = 0;
    for (const auto& [point, block] : unit.blocks) routine.size += block.size;
    routine.room = unit.room.high;
  }

  Library& library_;
  Address stackTop_;
  std::set<const Routine*> neverReturning_;
  int looksUnderWay_ = 0;
};

}  // namespace

FixedUnit compileFromHere(Library& library) {
  constexpr Level levelsAssumed = 32;
  const Machine& machine = library.cache.machine;
  const Registers& registers = machine.registers;
  Knowledge known;
  for (Level level = 0; level < std::min(machine.shape.display, levelsAssumed); ++level) {
    const Address base = machine.display(level);
    if (base < machine.bottom || base > registers.msp) continue;
    known.set({Slot::ofDisplay(level), Fact::exactly(Base::Zero, base)});
    known.records.push_back({level, base});
  }
  std::stable_sort(known.records.begin(), known.records.end(),
                   [](OpenRecord left, OpenRecord right) { return left.position < right.position; });

  Compilation compilation(library, registers.msp);
  Unit unit = compilation.unitFor(nullptr, registers.pc);
  Block& first = Survey(unit).run({registers.pc, nullptr, registers.msp}, known);
  FixedUnit fixed{nullptr, registers.msp, {}};
  if (!Writer(unit).write(first, known, &fixed.code)) fixed.code = nullptr;
  for (const Level level : unit.levelsRead) {
    if (known.find(Slot::ofDisplay(level)) != nullptr) fixed.display.emplace_back(level, machine.display(level));
  }
  return fixed;
}

bool compileRoutine(Library& library, Routine& routine, Address stackTop) {
  Compilation compilation(library, stackTop);
  compilation.lookAt(routine);
  Unit unit = compilation.unitFor(&routine, routine.key.entry);
  Block& first = compilation.survey(unit);
  if (!Writer(unit).write(first, Compilation::knownAtEntry(routine.key), &routine.code)) routine.code = nullptr;
  return routine.code != nullptr;
}

}  // namespace c488::native
