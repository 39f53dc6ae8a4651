#include "machine/native/runtime.h"

#include <algorithm>
#include <utility>

#include "machine/handlers.h"
#include "machine/native/unit_compiler.h"

namespace c488::native {
namespace {

constexpr StepCount stepsBetweenPolls = StepCount{1} << 21U;
constexpr std::int64_t refused = -1;

}  // namespace

std::int64_t Runtime::renew(std::int64_t budgetLeft) {
  const StepCount used = granted_ - budgetLeft;
  if (!machine_.heartbeat.allows(used / 4) || machine_.stepsLeft() - used <= jit.longestRun) return refused;
  machine_.registers.steps += used;
  return granted_ = std::min(stepsBetweenPolls, machine_.stepsLeft() - jit.longestRun);
}

bool Runtime::carryOut(const Request& request, std::int64_t argument) {
  const auto word = static_cast<Word>(argument);
  switch (request.kind) {
    case Request::Kind::Print:
      request.opcode == Opcode::PrintC ? machine_.output.put(static_cast<char>(word))
                                       : machine_.output.writeInteger(word);
      return true;
    case Request::Kind::Text: machine_.output.write(request.text); return true;
    case Request::Kind::Interpret: return tryOnTop(machine_, {request.opcode}, word);
    case Request::Kind::Fill:
      if (!machine_.heartbeat.allows(request.count)) return false;
      machine_.memory.fill(word, request.count, request.cell);
      return true;
    default: break;
  }
  const bool isCompiled = compileRoutine(jit, *request.routine, word);
  lendDisplay();
  return isCompiled && machine_.stepsLeft() >= granted_ + jit.longestRun;
}

std::int64_t Runtime::serve(RequestId request, std::int64_t argument) noexcept {
  try {
    if (request == jit.poll) return renew(argument);
    return carryOut(jit.requests[static_cast<std::size_t>(request)], argument) ? 0 : refused;
  } catch (...) {
    thrown_ = std::current_exception();
    return refused;
  }
}

void Runtime::lendDisplay() {
  for (; levelsLent_ < jit.levels; ++levelsLent_)
    machine_.memory.set(displayCells + levelsLent_, machine_.display(levelsLent_));
}

// A word may stand for what a display entry holds in memory, so the entries come last.
void Runtime::writeOut(const Exit& exit, Address frame) {
  Memory& memory = machine_.memory;
  const auto start = [&](Base base) {
    return base == Base::Zero      ? 0
           : base == Base::Frame   ? frame
           : base == Base::Display ? displayCells
                                   : memory[displayCells + levelOf(base)];
  };
  for (const bool entries : {false, true}) {
    for (const KnownWord& word : exit.unwritten) {
      const Address address = start(word.slot.base) + word.slot.offset;
      const bool isPopped = word.slot.base == Base::Frame && word.slot.offset >= exit.depth;
      if ((word.slot.base == Base::Display) == entries && !isPopped && address < machine_.mlp)
        memory.set(address, static_cast<Word>(start(word.fact.base) + word.fact.low));
    }
  }
}

const Exit* Runtime::run(const void* code, const Routine* routine) {
  Registers& registers = machine_.registers;
  levelsLent_ = 0;
  lendDisplay();
  machine_.memory.cells()[peakCell] = registers.peak;
  granted_ = std::min(stepsBetweenPolls, machine_.stepsLeft() - jit.longestRun);
  const Departure departure = jit.processor->run(code, routine != nullptr ? registers.msp : 0, granted_);

  const auto frame = static_cast<Address>(departure.frame);
  const Exit returned{.depth = 0, .steps = 0, .peak = 0, .returned = routine};
  const bool hasReturned = static_cast<ExitId>(departure.exit) == ExitId::Returned;
  const Exit& exit = hasReturned ? returned : jit.exits[departure.exit];
  writeOut(exit, frame);
  for (Level level = 0; level < levelsLent_; ++level) machine_.setDisplay(level, machine_.memory[displayCells + level]);
  registers.pc = exit.returned != nullptr ? static_cast<Address>(departure.returned) : exit.pc;
  registers.msp = frame + exit.depth + (exit.returned != nullptr ? exit.returned->returnDepth.value() : 0);
  registers.steps += granted_ - departure.budget + exit.steps;
  if (jit.cache.measuresPeak)
    registers.peak =
        std::max({registers.peak, static_cast<Address>(machine_.memory.cells()[peakCell]), frame + exit.peak});
  machine_.heartbeat.allows(granted_ - departure.budget);
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  return hasReturned ? nullptr : &jit.exits[departure.exit];
}

}  // namespace c488::native
