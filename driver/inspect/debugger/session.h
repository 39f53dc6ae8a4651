#pragma once

#include "driver/cli/line_editor.h"
#include "driver/cli/workspace.h"
#include "driver/inspect/debugger/navigator.h"

namespace c488 {

/// The program under the debugger: its run so far, its input, and the changes that have been made to it by hand.
class Session {
 public:
  /// Without `input`, the program reads what is typed at `editor`.
  Session(const MachineProgram& program, const SourceText& source, Input* input, LineEditor& editor,
          Workspace& workspace);

  const Machine& machine() const { return run_->machine; }
  PausedProgram& paused() { return run_->paused; }
  const Navigator& navigator() const { return run_->navigator; }
  std::span<const Finding> takeFindings() { return run_->navigator.takeFindings(); }

  Arrival move(Direction direction, const std::function<bool()>& isGoal);
  void restart();
  void set(Address address, Word value);

  Triggers triggers;
  /// Asked now and then during a long move.
  std::function<bool()> interrupted = [] { return false; };

 private:
  struct Run {
    explicit Run(Session& session);

    Machine machine;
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
  LineEditor& editor_;
  Workspace& workspace_;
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
