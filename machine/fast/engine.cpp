#include "machine/fast/engine.h"

#include "machine/fast/frame_ops.h"
#include "machine/fast/op_translator.h"

namespace c488 {
namespace fast {
namespace {

/// Runs translated blocks for as long as it can, and lets the reference engine do whatever they cannot.
class Engine {
 public:
  Engine(Machine& machine, const FastOptions& options)
      : machine_(machine), options_(options), cache_(machine, options.peak == PeakDepth::Measure) {
    Cell* cells = machine.memory.cells();
    state_.zero = machine.memory.cellOf(0);
    state_.greatest = machine.memory.cellOf(maxInteger(machine.shape.word));
    state_.cells = cells;
    state_.bottom = cells + machine.bottom;
    state_.bottomValue = machine.memory.cellOf(machine.bottom);
    state_.stackSize = static_cast<Cell>(machine.mlp - machine.bottom);
    state_.emptyRecord = cells + machine.shape.memory + Memory::margin;
    state_.code = &cache_.at(0);
    state_.codeSize = static_cast<Cell>(cache_.size);
    state_.machine = &machine;
    if (options.makeTier) tier_ = options.makeTier(cache_);
  }

  void run() {
    while (machine_.running()) {
      if (cache_.isFull()) cache_.clear();
      if (tier_ && (tier_->run() || !machine_.running())) continue;
      const Entry* entry = entryHere();
      if (entry == nullptr || !runBlocks(entry->first, top() - entry->depth)) {
        if (!stepToNextBranch()) return;
      }
    }
  }

 private:
  Cell* top() const { return state_.cells + machine_.registers.msp; }

  /// Near a step limit the reference engine finishes, since blocks pay for their steps only as they end.
  StepCount slice() const { return std::min(dispatchSlice, machine_.stepsLeft() - 2 * maxBlockSteps); }

  const Entry* entryHere() {
    const Address pc = machine_.registers.pc;
    if (!cache_.holds(pc) || slice() < 0 || machine_.heartbeat.reasonToStop()) return nullptr;
    const Entry* entry = cache_.at(pc).entry;
    if (entry == nullptr) {
      entry = &translateEntry(cache_, true);
    } else if (entry->anchor != nullptr && top() - entry->anchor->record != entry->depth) {
      entry = &translateEntry(cache_, false);
    }
    return entry->room.admits(top() - entry->depth) ? entry : nullptr;
  }

  /// Returns with the machine's registers up to date. False if the next instruction needs the reference engine.
  bool runBlocks(const Op* op, Cell* fp) {
    for (;;) {
      const StepCount budget = slice();
      dispatch(op, fp, Cell{0}, budget, &state_);
      machine_.registers.steps += budget - state_.budget;
      const bool mayGoOn = machine_.heartbeat.allows(budget - state_.budget);
      if (state_.stop == Stop::Jumped) return true;
      fp = state_.fp;
      op = state_.stop == Stop::Unlinked ? linked(*state_.op) : state_.op;
      if (state_.stop == Stop::Bailed || state_.stop == Stop::Gate || op == nullptr || slice() < 0 || !mayGoOn) break;
      if (tier_ && machine_.registers.steps >= tier_->nextLook()) break;
    }
    const Checkpoint& checkpoint = *state_.op->checkpoint;
    state_.openScopes(fp, &machine_.displayEntries[checkpoint.context.scopes.firstLevel], checkpoint.context.scopes);
    machine_.registers.pc = checkpoint.pc;
    machine_.registers.msp = static_cast<Address>(fp - state_.cells + checkpoint.context.depth);
    machine_.registers.steps += checkpoint.steps;
    return state_.stop != Stop::Bailed;
  }

  /// Replaces a stub with the block that it stands for.
  const Op* linked(const Op& stub) {
    const Checkpoint& target = *stub.checkpoint;
    const Op* block = cache_.findBlock(target.pc, target.context);
    if (block == nullptr && cache_.wantsBlock(target.pc) && !cache_.isFull()) {
      block = translateBlock(cache_, target.pc, target.context);
    }
    if (block != nullptr) static_cast<const OpWith<Stub>&>(stub).body.link->target = block;
    return block;
  }

  /// False if the engine must stop.
  bool stepToNextBranch() {
    while (machine_.running()) {
      if (options_.aboveStack == AboveStack::Stop && machine_.readsAboveStack()) return false;
      const auto instruction = decode(machine_.memory, machine_.registers.pc);
      const Opcode opcode = instruction ? instruction->opcode : Opcode::Halt;
      if (opcode == Opcode::Store) cache_.noteStore(machine_.top(1));
      machine_.step();
      if (opcode == Opcode::Br || opcode == Opcode::Bf) break;
    }
    return true;
  }

  Machine& machine_;
  const FastOptions& options_;
  CodeCache cache_;
  RunState state_{};
  std::unique_ptr<Tier> tier_;
};

}  // namespace
}  // namespace fast

void runFast(Machine& machine, const FastOptions& options) { fast::Engine(machine, options).run(); }

}  // namespace c488
