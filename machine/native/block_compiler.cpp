#include "machine/native/block_compiler.h"

#include <algorithm>

#include "machine/fast/translator.h"
#include "machine/native/edges.h"
#include "machine/native/if_conversion.h"
#include "machine/native/symbolic_stack.h"

namespace c488::native {
namespace {

using Kind = Value::Kind;

/// Pending values are written to the stack once they need this many registers, and one instruction adds at most one to
/// their need. The other registers are for the working of a single operator, such as a division or a record's check.
constexpr int mostRegistersPending = freeRegisters - 4;
/// A long block ends here if nothing is pending, and at twice this in any case.
constexpr Word mostBlockSteps = 400;

class BlockCompiler final : fast::Translator {
 public:
  BlockCompiler(PathState& path, SymbolicStack& stack, Block& block, FlowGraph& graph)
      : Translator(path.unit.jit.cache, stack, block.start.pc),
        path_(path),
        stack_(stack),
        unit_(path.unit),
        block_(block),
        graph_(graph) {}

  void compile() {
    translateBlock();
    if (path_.emits) unit_.jit.longestRun = std::max(unit_.jit.longestRun, block_.sincePoll + steps);
  }

 private:
  Point pointAt(Address address) const { return {address, block_.start.call, stack_.depth()}; }
  Edges edges() { return {block_, graph_, steps}; }

  bool intervene(const Instruction& next) override {
    const bool namesLevel = next.opcode == Opcode::Addr || next.opcode == Opcode::SetD;
    if (path_.isDead || (namesLevel && next.first >= mostLevels)) {
      giveUp();
    } else if (steps > 0 && (unit_.jit.branchTargets.isJumpedTo(pc) || (steps > mostBlockSteps && stack_.isEmpty()) ||
                             steps > 2 * mostBlockSteps)) {
      commit();
      path_.notePeak();
      edges().jump(path_, pointAt(pc));
      isOpen = false;
    } else if (stack_.registersNeeded() >= mostRegistersPending) {
      commit();
    }
    ++block_.size;
    return !isOpen;
  }

  bool isNear(std::int64_t position) const override { return std::abs(position) <= cache.machine.shape.memory; }

  std::optional<Word> positionOf(const Value& value) override {
    if (!value.is(Kind::StackAddress) && !value.is(Kind::RecordAddress)) return std::nullopt;
    const Operand base =
        value.is(Kind::StackAddress) ? Operand::exactly(unit_.stackBase(), 0) : stack_.displayEntry(value.level);
    const std::int64_t position = base.fact.low + value.number;
    const std::int64_t lowest = unit_.isFixed() ? cache.machine.bottom : -unit_.stackTop;
    if (base.fact.base != unit_.stackBase() || position > stack_.depth() + 1 || position < lowest) return std::nullopt;
    stack_.requireRoom({static_cast<Word>(position), static_cast<Word>(position)});
    return position;
  }

  void bail() override {
    path_.bail();
    isOpen = false;
  }

  void setDisplay(const Instruction& instruction) override {
    stack_.setDisplay(instruction.first, *takeOperands<1>()[0]);
    advance({instruction.length(), 1});
  }

  void interpret(const Instruction& instruction) override {
    if (instruction.opcode == Opcode::Or) {
      const Value& right = stack_.pop();
      return calculate(Opcode::Or, stack_.pop(), right);
    }
    const Word pushes = infoOf(instruction.opcode).pushes;
    commit();
    stack_.reach(stack_.depth() + pushes);
    if (path_.emits)
      path_.processor.ask(unit_.jit.add({Request::Kind::Interpret, instruction.opcode}),
                          {Register::Frame, Register::None, stack_.depth()}, path_.exit());
    stack_.settle(pushes);
    advance();
  }

  void branchIfFalse() override {
    if (!isTarget(stack_.peek())) return giveUp();
    const Address target = stack_.peek().number;
    const Value& tested = *takeOperands<2>()[0];
    advance();
    isOpen = false;
    const auto assignment =
        cache.measuresPeak ? std::nullopt : matchConditionalAssignment(cache, stack_, tested, pc, target);
    if (!assignment || !convertToMove(path_, stack_, tested, *assignment))
      return edges().branch(path_, stack_.conditionOf(tested), pointAt(pc), pointAt(target));
    // The conditional move has paid for its own steps, but they count towards the longest run.
    if (path_.emits) block_.sincePoll += assignment->steps;
    edges().jump(path_, pointAt(target));
  }

  void branch() override {
    const BranchTargets::Call* call =
        isTarget(stack_.peek()) ? unit_.jit.branchTargets.callAt(pc - infoOf(Opcode::Push).length()) : nullptr;
    Operand target = stack_.evaluate(*takeOperands<1>()[0]);
    if (target.guess && target.guess->isExact()) target = path_.checkFact(target, *target.guess);
    advance();
    isOpen = false;
    if (!target.isConstant()) return returnTo(target);
    if (!cache.holds(static_cast<Address>(target.fact.low))) return bail();
    path_.notePeak();
    const auto address = static_cast<Address>(target.fact.low);
    if (const InlinedCall* inlined = block_.start.call; inlined != nullptr && address == inlined->back) {
      closeRecords(inlined->records);
      return edges().jump(path_, {address, inlined->caller, stack_.depth()});
    }
    if (const auto slot = call != nullptr && call->entry == address ? returnSlot() : std::nullopt)
      return this->call(*call, *slot);
    edges().jump(path_, pointAt(address));
  }

  // Calls.

  /// Where this routine has pushed the address after the branch.
  std::optional<Word> returnSlot() const {
    const Word lowest = block_.start.call != nullptr ? block_.start.call->depth : INT32_MIN;
    const auto found = std::find_if(path_.known.words.rbegin(), path_.known.words.rend(), [&](const KnownWord& word) {
      return word.wasPushed && word.fact == Fact::exactly(Base::Zero, pc) && word.slot.offset >= lowest &&
             word.slot.offset < stack_.depth();
    });
    return found != path_.known.words.rend() ? std::optional(found->slot.offset) : std::nullopt;
  }

  void closeRecords(std::size_t kept) { path_.known.records.resize(std::min(kept, path_.known.records.size())); }

  std::optional<Fact> knownEntry(Level level) {
    const KnownWord* entry = level >= 0 && level < mostLevels ? path_.known.find(Slot::ofDisplay(level)) : nullptr;
    if (entry != nullptr) unit_.useLevel(level);
    return entry != nullptr ? std::optional(entry->fact) : std::nullopt;
  }

  /// Inlining saves a call, and carries value ranges into the routine. The limits bound the code that it adds, above
  /// all for recursion. Sizes are in instructions.
  bool isWorthInlining(const Routine& routine) const {
    constexpr int smallRoutine = 160;
    constexpr int tinyRoutine = 70;
    constexpr int mostInlined = 2500;
    constexpr Word mostRoom = 128;
    constexpr int deepest = 4;
    int depth = 0;
    int copies = 0;
    for (const InlinedCall* call = block_.start.call; call != nullptr; call = call->caller, ++depth)
      copies += call->entry == routine.key.entry ? 1 : 0;
    return unit_.inlines && routine.returnDepth && routine.size <= smallRoutine && routine.room <= mostRoom &&
           depth < deepest && copies * routine.size <= tinyRoutine && unit_.inlinedSize + routine.size <= mostInlined;
  }

  /// Null if the routine needs a first look before anything can be decided.
  const Unit::CallPlan* planFor(const RoutineKey& key) {
    const std::pair site{pointAt(pc), key};
    if (const auto planned = unit_.plans.find(site); planned != unit_.plans.end()) return &planned->second;
    Unit::CallPlan plan{unit_.jit.routineFor(key), false, std::nullopt};
    if (plan.routine != nullptr) {
      if (graph_.waitsFor(*plan.routine)) return nullptr;
      plan.returnDepth = plan.routine->returnDepth;
      plan.isInlined = isWorthInlining(*plan.routine);
      unit_.inlinedSize += plan.isInlined ? plan.routine->size : 0;
    }
    return &unit_.plans.emplace(site, plan).first->second;
  }

  void call(const BranchTargets::Call& call, Word returnSlot) {
    const Word depth = stack_.depth();
    RoutineKey key{call.entry};
    std::size_t callersRecords = path_.known.records.size();
    if (const auto entry = knownEntry(call.level.value_or(-1));
        entry && entry->base == unit_.stackBase() && entry->low >= returnSlot - 1 && entry->low <= depth) {
      key.record = {*call.level, static_cast<Word>(entry->low - depth)};
      if (callersRecords > 0 && path_.known.records.back() == OpenRecord{*call.level, static_cast<Word>(entry->low)})
        --callersRecords;
    }
    if (const auto entry = knownEntry(0); entry && entry->isNumber() && (!key.record || key.record->first != 0))
      key.globals = entry->low;

    const Unit::CallPlan* planned = planFor(key);
    if (planned == nullptr) return;
    const Unit::CallPlan& plan = *planned;
    Edges ways = edges();
    if (plan.isInlined) {
      const InlinedCall& inlined =
          *unit_.inlinedCalls.insert({block_.start.call, call.entry, pc, depth, callersRecords}).first;
      return ways.jump(path_, {call.entry, &inlined, depth});
    }
    path_.checkpoint(call.entry, depth, steps);
    if (plan.routine == nullptr) return bail();
    if (unit_.routine != nullptr) unit_.routine->calls = true;
    path_.writeOut([](const KnownWord&) { return true; });
    ways.pollAt(path_, pointAt(call.entry));
    // Calls that each take a word of a small memory cannot go deep.
    if (depth <= 0 || cache.machine.shape.memory > callsThatAlwaysFit) path_.processor.checkCallDepth(path_.exit());
    path_.processor.call(&plan.routine->code, depth, plan.routine->compile, path_.exit());

    path_.known.doubtWords();
    path_.known.checked.reset();
    std::erase_if(path_.known.words, [&](const KnownWord& word) {
      if (word.slot.base == Base::Display) return word.slot.offset != 0 || !key.globals;
      // The callee's own words, and one that was left for it to fill, are no guide to anything.
      return word.slot.offset >= returnSlot || word.fact == Fact::exactly(Base::Zero, undefinedWord(path_.word));
    });
    path_.registers.forgetIf([](Slot) { return true; });
    closeRecords(callersRecords);
    const Label astray = path_.exitBy({.depth = depth, .steps = 0, .peak = depth, .returned = plan.routine});
    if (!plan.returnDepth) return path_.processor.jump(astray);
    path_.processor.jumpIf({Relation::NotEqual, Register::Returned, Register::None, pc}, astray);
    const Point back{pc, block_.start.call, depth + *plan.returnDepth};
    // The callee has checked the room that it used, but the guard of this unit must cover where it leaves the top.
    path_.checkpoint(back.pc, back.depth, steps);
    stack_.requireRoom({back.depth, back.depth});
    ways.pollAt(path_, back);
    ways.jump(path_, back);
  }

  void returnTo(const Operand& target) {
    Routine* routine = unit_.routine;
    if (routine == nullptr || block_.start.call != nullptr || path_.isDead) return bail();
    if (!routine->returnDepth) routine->returnDepth = stack_.depth();
    const bool keepsGlobals =
        !routine->key.globals || knownEntry(0) == Fact::exactly(Base::Zero, *routine->key.globals);
    if (routine->returnDepth != stack_.depth() || !keepsGlobals) return bail();
    // Whoever is returned to checks the address, and a wrong one faults only at the branch itself.
    const Operand address = path_.checkRange(target, 0, cache.machine.shape.memory - 1);
    path_.notePeak();
    path_.writeOut(
        [&](const KnownWord& word) { return word.slot.base != Base::Frame || word.slot.offset < stack_.depth(); });
    path_.processor.pay(path_.owed + steps);
    path_.processor.returnTo(path_.sumOf(address));
  }

  PathState& path_;
  SymbolicStack& stack_;
  Unit& unit_;
  Block& block_;
  FlowGraph& graph_;
};

}  // namespace

void compileBlock(PathState& path, Block& block, FlowGraph& graph) {
  ++path.unit.jit.effort;
  block.size = 0;
  SymbolicStack stack(path, block.start.depth);
  BlockCompiler(path, stack, block, graph).compile();
}

}  // namespace c488::native
