#pragma once

#include "driver/inspect/debugger/debugger.h"
#include "driver/inspect/debugger/session.h"

namespace c488 {

/// The commands that move the program through time, and say where it has come to. Each takes the rest of its line.
class MovementCommands {
 public:
  using Argument = std::string_view;
  /// What one step of `step` or `next` is.
  enum class Stride : bool { Statement, Instruction };

  MovementCommands(Session& session, const MachineProgram& program, const SourceText& source,
                   const DebugSettings& settings, Console& console)
      : session_(session),
        program_(program),
        source_(source),
        settings_(settings),
        console_(console),
        output_(console.screen()),
        reporter_(output_, settings.diagnostics, false) {}

  /// To where the settings say that the debugger opens.
  void open();

  void runOn(Argument count, Direction direction);
  void runAfresh(Argument none);
  void start(Argument none);
  void until(Argument where);
  void step(Argument count, Direction direction, Stride stride);
  void next(Argument count, Direction direction, Stride stride);
  void finish(Argument none);

  /// Called after the place of a pause has been shown, but not where the program has stopped.
  std::function<void()> onPause = [] {};
  /// Called after every move.
  std::function<void()> onMove = [] {};

 private:
  const Machine& machine() const { return session_.machine(); }
  const Navigator& navigator() const { return session_.navigator(); }
  PausedProgram& paused() { return session_.paused(); }

  bool endsStride(Stride stride) const { return stride == Stride::Instruction || navigator().isAtStatement(); }
  Arrival toFirstStatement();
  void openAt(StepCount step);
  /// Moves until `isGoal` has held `count` times, or something else comes first.
  Arrival travel(Direction direction, std::int64_t count, const std::function<bool()>& isGoal,
                 Stride stride = Stride::Statement);
  void arrive(const Arrival& arrival, bool inAnotherCall, Stride stride = Stride::Statement);
  void announce(const Arrival& arrival, bool inAnotherCall, Stride stride = Stride::Statement);

  Session& session_;
  const MachineProgram& program_;
  const SourceText& source_;
  const DebugSettings& settings_;
  Console& console_;
  Output& output_;
  Reporter reporter_;
  /// The number of the trigger that the program is paused at, or 0.
  int pausedBy_ = 0;
};

}  // namespace c488
