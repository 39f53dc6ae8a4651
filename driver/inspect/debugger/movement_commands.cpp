#include "driver/inspect/debugger/movement_commands.h"

#include <algorithm>

#include "driver/run/fault_report.h"

namespace c488 {

void MovementCommands::open() { settings_.startAt ? openAt(*settings_.startAt) : announce(toFirstStatement(), true); }

Arrival MovementCommands::toFirstStatement() {
  if (navigator().isAtStatement()) return {Arrival::Kind::Goal};
  return session_.move(Direction::Forward, [&] { return navigator().isAtStatement(); });
}

// No finding stops it on the way. Only Ctrl-C does.
void MovementCommands::openAt(StepCount step) {
  const auto isThere = [&] { return machine().registers.steps >= step; };
  Arrival arrival{Arrival::Kind::Goal};
  while (!isThere() && (arrival.kind == Arrival::Kind::Goal || arrival.kind == Arrival::Kind::Finding)) {
    arrival = session_.move(Direction::Forward, isThere);
    console_.flush();
    for (const Finding& finding : session_.takeFindings()) {
      if (finding.step >= settings_.auditedTo) reporter_.report(finding.warning, source_);
    }
  }
  announce(arrival, navigator().callDepth() != 0, Stride::Instruction);
  if (!isThere()) {
    output_.line(format("This is {} short of where the debugger was to open.",
                        counted(step - machine().registers.steps, "instruction")));
  } else if (!settings_.remarkAtStart.empty()) {
    output_.line(settings_.remarkAtStart + ".");
  }
}

Arrival MovementCommands::travel(Direction direction, std::int64_t count, const std::function<bool()>& isGoal,
                                 Stride stride) {
  if (direction == Direction::Forward && !machine().running()) {
    throw CommandError(
        "The program has stopped. `back` and `reverse-continue` go back in time, and `run` starts again.");
  }
  const int depth = navigator().callDepth();
  paused().selected = 0;
  Arrival arrival{Arrival::Kind::Goal};
  if (count > 0) arrival = session_.move(direction, [&] { return isGoal() && --count == 0; });
  arrive(arrival, depth != navigator().callDepth(), stride);
  return arrival;
}

void MovementCommands::arrive(const Arrival& arrival, bool inAnotherCall, Stride stride) {
  // Whoever goes back by statements expects to end where the debugger began.
  if (arrival.kind == Arrival::Kind::StartOfHistory && machine().registers.steps == 0 && stride == Stride::Statement)
    toFirstStatement();
  announce(arrival, inAnotherCall, stride);
}

// As in gdb, `continue 5` passes the breakpoint that it is at four more times.
void MovementCommands::runOn(Argument count, Direction direction) {
  const int triggerToPass = pausedBy_;
  paused().selected = 0;
  for (std::int64_t left = countIn(count, 1); left > 1 && (direction == Direction::Backward || machine().running());
       --left) {
    const Arrival arrival = session_.move(direction, [] { return false; });
    if (arrival.kind != Arrival::Kind::Trigger || (triggerToPass != 0 && arrival.number != triggerToPass))
      return arrive(arrival, true);
  }
  travel(direction, 1, [] { return false; });
}

void MovementCommands::runAfresh(Argument /*none*/) {
  session_.restart();
  travel(Direction::Forward, 1, [] { return false; });
}

void MovementCommands::start(Argument /*none*/) {
  session_.restart();
  announce(toFirstStatement(), true);
}

void MovementCommands::until(Argument where) {
  const std::vector<Address> goals = where.empty() ? std::vector<Address>() : paused().addressesOf(where);
  const int depth = navigator().callDepth();
  const Address from = machine().registers.pc;
  travel(Direction::Forward, 1, [&] {
    const Address pc = machine().registers.pc;
    if (navigator().callDepth() < depth) return navigator().isAtStatement();
    return goals.empty() ? navigator().callDepth() == depth && navigator().isAtStatement() && pc > from &&
                               (!paused().lineOf(pc) || paused().lineOf(pc) != paused().lineOf(from))
                         : std::ranges::count(goals, pc) > 0;
  });
}

void MovementCommands::step(Argument count, Direction direction, Stride stride) {
  travel(
      direction, countIn(count, 1), [&] { return endsStride(stride); }, stride);
}

void MovementCommands::next(Argument count, Direction direction, Stride stride) {
  int depth = navigator().callDepth();
  const auto isGoal = [&] {
    depth = std::min(depth, navigator().callDepth());
    return navigator().callDepth() == depth && endsStride(stride);
  };
  travel(direction, countIn(count, 1), isGoal, stride);
}

void MovementCommands::finish(Argument /*none*/) {
  const int depth = navigator().callDepth() - static_cast<int>(paused().selected);
  if (depth <= 0) throw CommandError("This is the outermost frame, which has no caller.");
  const std::vector<Frame> frames = paused().frames();
  const Frame* frame = paused().selected < frames.size() ? &frames[paused().selected] : nullptr;
  const Arrival arrival = travel(Direction::Forward, 1, [&] { return navigator().callDepth() < depth; });
  if (arrival.kind != Arrival::Kind::Goal || frame == nullptr) return;
  const Inspector& inspector = paused().inspector();
  if (inspector.shadow() != nullptr && inspector.shadow()->derailment()) {
    output_.line(format("It did not return: {}.", inspector.shadow()->describeDerailment()));
  } else if (inspector.routineOf(*frame).isFunction) {
    output_.line(format("Value returned: {}", inspector.valueReturned(machine(), *frame)));
  }
}

void MovementCommands::announce(const Arrival& arrival, bool inAnotherCall, Stride stride) {
  paused().selected = 0;
  onMove();
  pausedBy_ = arrival.number;
  console_.flush();
  for (const Finding& finding : session_.takeFindings()) reporter_.report(finding.warning, source_);
  switch (arrival.kind) {
    case Arrival::Kind::Goal:
    case Arrival::Kind::Finding: break;
    case Arrival::Kind::Trigger: output_.line(arrival.report); break;
    case Arrival::Kind::Interrupted: output_.line("Paused."); break;
    case Arrival::Kind::StartOfHistory: output_.line("The history goes back no further."); break;
    case Arrival::Kind::Ended:
      if (!machine().fault) return output_.line("The program has ended.");
      reporter_.report(explainFault(machine(), program_, source_, paused().inspector().shadow()), source_);
      return output_.line("Stopped at the fault. `back` goes to the start of its statement.");
  }
  paused().showPlace(inAnotherCall || arrival.kind != Arrival::Kind::Goal);
  if (stride == Stride::Instruction && paused().selectedLine()) paused().showInstruction();
  onPause();
}

}  // namespace c488
