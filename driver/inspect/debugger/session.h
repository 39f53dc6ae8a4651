#pragma once

#include "driver/inspect/debugger/console.h"
#include "driver/inspect/debugger/navigator.h"

namespace c488 {

/// The program under the debugger: its run so far, its input, and the changes that have been made to it by hand.
class Session {
 public:
  struct Settings {
    StepCount maxSteps;
    Auditing auditing;
  };

  /// Without `input`, the program reads what is typed at the console.
  Session(const MachineProgram& program, const SourceText& source, Settings settings, Input* input, Console& console);

  const Machine& machine() const { return run_->machine; }
  PausedProgram& paused() { return run_->paused; }
  const Navigator& navigator() const { return run_->navigator; }
  std::span<const Finding> takeFindings() { return run_->navigator.takeFindings(); }

  /// The console's next line, which the commands and the program share.
  std::optional<std::string> readLine(const std::string& prompt);

  Arrival move(Direction direction, const std::function<bool()>& isGoal);
  void restart();
  void set(Address address, Word value);

  Triggers triggers;

 private:
  struct Run {
    explicit Run(Session& session);

    Machine machine;
    std::unique_ptr<ShadowStack> shadow;
    PausedProgram paused;
    Navigator navigator;
  };

  struct Change {
    StepCount step;
    Address address;
    Word value;
  };

  std::string typedLine();
  void takeBackTypedInput();
  void beginRun();
  void replay();

  const MachineProgram& program_;
  const SourceText& source_;
  Settings settings_;
  Console& console_;
  /// A line that was read for the program, and turned out to be the next command.
  std::optional<std::string> lineAhead_;
  Input typed_{[this](Heartbeat&) { return typedLine(); }};
  Input& input_;
  /// Lines that were typed, and then gone back over.
  std::string typedBefore_;
  bool isReplaying_ = false;
  Output output_;
  std::vector<Change> changes_;
  std::unique_ptr<Run> run_;
};

}  // namespace c488
