#include "machine/native/tier.h"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "machine/native/runtime.h"
#include "machine/native/unit_compiler.h"

// A program starts on ops alone. Once it has run long, and mostly in code that it has run before, each loop's head and
// each call becomes a gate. A gate counts its visits, and when it is hot leads into native code.

namespace c488::native {
namespace {

struct Gate {
  int visits = 0;
  StepCount stepsRun = 0;
  std::vector<FixedUnit> units;
  bool isClosed = false;
};

/// Native code that the machine can enter as it stands.
struct Entrance {
  const void* code = nullptr;
  /// If the code is a routine's, the machine is at the PUSH of a call of it.
  const Routine* routine = nullptr;
};

class NativeTier final : public fast::Tier {
 public:
  NativeTier(fast::CodeCache& cache, const Policy& policy, Report& report)
      : cache_(cache),
        machine_(cache.machine),
        policy_(policy),
        report_(report),
        nextLook_(machine_.registers.steps + policy.firstLook) {}

  StepCount nextLook() const override { return nextLook_; }

  bool run() override {
    const Address pc = machine_.registers.pc;
    const StepCount before = machine_.registers.steps;
    Gate* gate = nullptr;
    Entrance entrance;
    const bool isSound = report_.attempt([&] {
      gate = visitGate();
      if (gate != nullptr) entrance = entranceAt(*gate);
    });
    if (!isSound) stop();
    if (!isSound || gate == nullptr) return false;
    if (entrance.code != nullptr) enter(entrance);
    const StepCount steps = machine_.registers.steps - before;
    gate->stepsRun += steps;
    review(*gate, pc);
    return steps > 0;
  }

 private:
  /// Null if the machine is at no open gate.
  Gate* visitGate() {
    if (machine_.registers.steps >= nextLook_) look();
    if (runtime_ && rewritesSeen_ != cache_.rewrites) start();
    const Address pc = machine_.registers.pc;
    const bool cameFromInnerLoop = std::exchange(outerLoopEntered_, std::nullopt) == pc;
    if (!runtime_ || !cache_.holds(pc) || (!cache_.at(pc).isGate && !policy_.startsAnywhere) ||
        machine_.heartbeat.reasonToStop())
      return nullptr;
    Gate& gate = gates_[pc];
    if (gate.isClosed) return nullptr;
    gate.visits = std::max(gate.visits, cameFromInnerLoop ? policy_.visitsForALoop : 0) + 1;
    return &gate;
  }

  void look() {
    const StepCount steps = machine_.registers.steps;
    const bool isHot = steps >= policy_.stepsPerWord * static_cast<StepCount>(cache_.wordsTranslated());
    nextLook_ = isHot ? noStepLimit : steps + steps / 2;
    if (isHot) start();
  }

  /// Starts afresh after the program has changed its own code, but not for ever.
  void start() {
    constexpr int mostStarts = 8;
    stop();
    rewritesSeen_ = cache_.rewrites;
    if (++starts_ > mostStarts) return;
    runtime_.emplace(cache_, policy_.codeBytes, report_);
    markGates(true);
  }

  /// Leaves the ops to run alone.
  void stop() {
    if (runtime_) markGates(false);
    gates_.clear();
    runtime_.reset();
  }

  void markGates(bool areOpen) {
    for (const Address address : runtime_->jit.branchTargets.loopsAndCalls()) cache_.at(address).isGate = areOpen;
    cache_.clear();
  }

  bool mayCompile(const Gate& gate, int visitsNeeded) const {
    const StepCount price = policy_.stepsPerEffort;
    return gate.visits >= visitsNeeded &&
           runtime_->jit.effort * price <= machine_.registers.steps + gate.visits * price / 16;
  }

  /// Passing a gate costs as much as some hundred steps of ops, so one that seldom leads far is taken away.
  void review(Gate& gate, Address pc) {
    constexpr int visitsToJudge = 20'000;
    constexpr StepCount leastStepsPerVisit = 150;
    if (gate.visits < visitsToJudge) return;
    gate.isClosed = gate.stepsRun < leastStepsPerVisit * gate.visits;
    gate.visits = policy_.visitsForALoop;
    gate.stepsRun = 0;
    if (!gate.isClosed || !cache_.at(pc).isGate) return;
    cache_.at(pc).isGate = false;
    cache_.clear();
  }

  void enter(Entrance entrance) {
    if (entrance.routine != nullptr) {
      machine_.step();
      if (machine_.running()) machine_.step();
    }
    if (!machine_.running() || !runtime_->hasStepsToSpare()) return;
    const StepCount before = machine_.registers.steps;
    const Exit* exit = runtime_->run(entrance.code, entrance.routine);
    report_.steps += machine_.registers.steps - before;
    if (exit != nullptr && exit->entersOuterLoop) outerLoopEntered_ = exit->pc;
  }

  Entrance entranceAt(Gate& gate) {
    const BranchTargets::Call* call = runtime_->jit.branchTargets.callAt(machine_.registers.pc);
    const auto routine = call != nullptr ? routineEntrance(gate, *call) : std::nullopt;
    return routine ? *routine : unitEntrance(gate);
  }

  Entrance unitEntrance(Gate& gate) {
    // A loop may be reached with ever new stacks. Each further unit for it needs four times the visits.
    constexpr std::size_t mostUnits = 4;
    const auto suits = [&](const FixedUnit& unit) {
      return unit.msp == machine_.registers.msp &&
             std::all_of(unit.display.begin(), unit.display.end(),
                         [&](const auto& entry) { return machine_.display(entry.first) == entry.second; });
    };
    auto unit = std::find_if(gate.units.begin(), gate.units.end(), suits);
    if (unit == gate.units.end()) {
      const bool isWanted = policy_.startsAnywhere || runtime_->jit.branchTargets.isLoopHead(machine_.registers.pc);
      if (!isWanted || gate.units.size() == mostUnits ||
          !mayCompile(gate, policy_.visitsForALoop << (2 * gate.units.size())))
        return {};
      unit = gate.units.insert(unit, compileFromHere(runtime_->jit));
    }
    return {unit->code};
  }

  /// The machine is at the PUSH of a call. Nothing if that turns out to be no call.
  std::optional<Entrance> routineEntrance(const Gate& gate, const BranchTargets::Call& call) {
    // How far down the stack the return address is sought, past the arguments.
    constexpr Word reach = 256;
    const Address msp = machine_.registers.msp;
    Address slot = msp - 1;
    while (slot >= std::max(machine_.bottom, msp - reach) && machine_.memory[slot] != call.back) --slot;
    if (slot < std::max(machine_.bottom, msp - reach)) return std::nullopt;

    RoutineKey key{call.entry};
    const Level level = call.level.value_or(-1);
    if (level >= 0 && level < std::min(machine_.shape.display, mostLevels) &&
        machine_.display(level) >= std::max(slot - 1, machine_.bottom) && machine_.display(level) <= msp)
      key.record = {level, machine_.display(level) - msp};
    if (!key.record || level != 0) key.globals = machine_.display(0);
    Routine* routine = runtime_->jit.routineFor(key);
    if (routine == nullptr || (routine->code == nullptr && (!mayCompile(gate, policy_.visitsForACall) ||
                                                            !compileRoutine(runtime_->jit, *routine, msp))))
      return Entrance{};
    if (cache_.fetch(machine_.registers.pc) != Instruction{Opcode::Push, call.entry} ||
        cache_.fetch(call.back - 1) != Instruction{Opcode::Br})
      return std::nullopt;
    return Entrance{routine->code, routine};
  }

  fast::CodeCache& cache_;
  Machine& machine_;
  Policy policy_;
  Report& report_;
  StepCount nextLook_;
  std::optional<Runtime> runtime_;
  std::unordered_map<Address, Gate> gates_;
  /// The head of an enclosing loop, if native code has just left for one.
  std::optional<Address> outerLoopEntered_;
  std::int64_t rewritesSeen_ = 0;
  int starts_ = 0;
};

}  // namespace

std::unique_ptr<fast::Tier> makeTier(fast::CodeCache& cache, const Policy& policy, Report& report) {
  return std::make_unique<NativeTier>(cache, policy, report);
}

}  // namespace c488::native
