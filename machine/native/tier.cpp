#include "machine/native/tier.h"

#include <algorithm>

#include "machine/native/runtime.h"
#include "machine/native/unit_compiler.h"

// A program starts on ops alone. Once it has run long, and mostly in code that it has run before, each loop's head and
// each call becomes a gate. A gate counts its visits, and when it is hot leads into native code.

namespace c488::native {
namespace {

constexpr StepCount firstLook = 400'000;
constexpr StepCount stepsPerWordWhenHot = 16;
constexpr int visitsForALoop = 48;
constexpr int visitsForACall = 12;
/// Compiling a block takes about as long as the ops take for this many steps. No more is compiled than has been earned.
constexpr StepCount stepsPerEffort = 4000;

struct Gate {
  int visits = 0;
  StepCount stepsRun = 0;
  std::vector<FixedUnit> units;
  bool isClosed = false;
};

class NativeTier final : public fast::Tier {
 public:
  NativeTier(fast::CodeCache& cache, Eagerness eagerness, StepCount& stepsRun)
      : cache_(cache),
        machine_(cache.machine),
        isEager_(eagerness == Eagerness::AtFirstReach),
        nextLook_(isEager_ ? 0 : machine_.registers.steps + firstLook),
        stepsRun_(stepsRun) {}

  StepCount nextLook() const override { return nextLook_; }

  bool run() override {
    if (machine_.registers.steps >= nextLook_) look();
    if (runtime_ && rewritesSeen_ != cache_.rewrites) start();
    const Address pc = machine_.registers.pc;
    if (!runtime_ || !cache_.holds(pc) || (!cache_.at(pc).isGate && !isEager_) || machine_.heartbeat.reasonToStop())
      return false;
    Gate& gate = gates_[pc];
    if (gate.isClosed) return false;
    const StepCount before = machine_.registers.steps;
    ++gate.visits;
    const Landmarks::Call* call = runtime_->library.landmarks.callAt(pc);
    if (call == nullptr || !enterRoutine(gate, *call)) enterUnit(gate);
    const StepCount steps = machine_.registers.steps - before;
    gate.stepsRun += steps;
    review(gate, pc);
    return steps > 0;
  }

 private:
  void look() {
    const StepCount steps = machine_.registers.steps;
    const bool isHot = isEager_ || steps > stepsPerWordWhenHot * static_cast<StepCount>(cache_.wordsTranslated());
    nextLook_ = isHot ? noStepLimit : steps + steps / 2;
    if (isHot) start();
  }

  /// Starts afresh after the program has changed its own code, but not for ever.
  void start() {
    constexpr int mostStarts = 8;
    rewritesSeen_ = cache_.rewrites;
    gates_.clear();
    runtime_.reset();
    if (++starts_ <= mostStarts) runtime_.emplace(cache_);
    if (runtime_ && !runtime_->library.processor) runtime_.reset();
    if (!runtime_ && starts_ == 1) return;
    for (Address address = 0; address < cache_.size; ++address) {
      const bool isGate = runtime_ && (runtime_->library.landmarks.isLoopHead(address) ||
                                       runtime_->library.landmarks.callAt(address) != nullptr);
      if (isGate != cache_.at(address).isGate) cache_.at(address).isGate = isGate;
    }
    cache_.clear();
  }

  bool mayCompile(const Gate& gate, int visitsNeeded) const {
    return isEager_ ||
           (gate.visits >= visitsNeeded &&
            runtime_->library.effort * stepsPerEffort <= machine_.registers.steps + gate.visits * stepsPerEffort / 16);
  }

  /// Passing a gate costs as much as some hundred steps of ops, so one that seldom leads far is taken away.
  void review(Gate& gate, Address pc) {
    constexpr int visitsToJudge = 20'000;
    constexpr StepCount leastStepsPerVisit = 150;
    if (gate.visits < visitsToJudge) return;
    gate.isClosed = gate.stepsRun < leastStepsPerVisit * gate.visits;
    gate.visits = visitsForALoop;
    gate.stepsRun = 0;
    if (!gate.isClosed || !cache_.at(pc).isGate) return;
    cache_.at(pc).isGate = false;
    cache_.clear();
  }

  void launch(const void* code, const Routine* routine) {
    const StepCount before = machine_.registers.steps;
    const Exit* exit = runtime_->run(code, routine);
    stepsRun_ += machine_.registers.steps - before;
    if (exit != nullptr && exit->climbs) gates_[exit->pc].visits = std::max(gates_[exit->pc].visits, visitsForALoop);
  }

  void enterUnit(Gate& gate) {
    constexpr std::size_t mostUnits = 4;
    const auto suits = [&](const FixedUnit& unit) {
      return unit.msp == machine_.registers.msp &&
             std::all_of(unit.display.begin(), unit.display.end(),
                         [&](const auto& entry) { return machine_.display(entry.first) == entry.second; });
    };
    auto unit = std::find_if(gate.units.begin(), gate.units.end(), suits);
    if (unit == gate.units.end()) {
      const bool isWanted = isEager_ || runtime_->library.landmarks.isLoopHead(machine_.registers.pc);
      if (!isWanted || gate.units.size() == mostUnits || !mayCompile(gate, visitsForALoop << (2 * gate.units.size())))
        return;
      unit = gate.units.insert(unit, compileFromHere(runtime_->library));
    }
    if (unit->code != nullptr && runtime_->hasStepsToSpare()) launch(unit->code, nullptr);
  }

  /// The machine is at the PUSH of a call. False if that turns out to be no call.
  bool enterRoutine(const Gate& gate, const Landmarks::Call& call) {
    constexpr Word reach = 256;
    const Address msp = machine_.registers.msp;
    Address slot = msp - 1;
    while (slot >= std::max(machine_.bottom, msp - reach) && machine_.memory[slot] != call.back) --slot;
    if (slot < std::max(machine_.bottom, msp - reach)) return false;

    RoutineKey key{call.entry};
    const Level level = call.level.value_or(-1);
    if (level >= 0 && level < std::min(machine_.shape.display, mostLevels) &&
        machine_.display(level) >= std::max(slot - 1, machine_.bottom) && machine_.display(level) <= msp)
      key.record = {level, machine_.display(level) - msp};
    if (!key.record || level != 0) key.globals = machine_.display(0);
    Routine* routine = runtime_->library.routineFor(key);
    if (routine == nullptr || (routine->code == nullptr && (!mayCompile(gate, visitsForACall) ||
                                                            !compileRoutine(runtime_->library, *routine, msp))))
      return true;
    if (cache_.fetch(machine_.registers.pc) != Instruction{Opcode::Push, call.entry} ||
        cache_.fetch(call.back - 1) != Instruction{Opcode::Br})
      return false;
    machine_.step();
    if (machine_.running()) machine_.step();
    if (machine_.running() && runtime_->hasStepsToSpare()) launch(routine->code, routine);
    return true;
  }

  fast::CodeCache& cache_;
  Machine& machine_;
  bool isEager_;
  StepCount nextLook_;
  StepCount& stepsRun_;
  std::optional<Runtime> runtime_;
  std::unordered_map<Address, Gate> gates_;
  std::int64_t rewritesSeen_ = 0;
  int starts_ = 0;
};

}  // namespace

std::unique_ptr<fast::Tier> makeTier(fast::CodeCache& cache, Eagerness eagerness, StepCount& stepsRun) {
  return std::make_unique<NativeTier>(cache, eagerness, stepsRun);
}

}  // namespace c488::native
