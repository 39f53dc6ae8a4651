#pragma once

#include "driver/inspect/debugger/memory_examiner.h"
#include "driver/inspect/debugger/session.h"

namespace c488 {

/// The commands that look at the paused program, or change a word of it. Each takes the rest of its line.
class InspectionCommands {
 public:
  using Argument = std::string_view;

  InspectionCommands(Session& session, const SourceText& source, Output& output)
      : session_(session), source_(source), output_(output), examiner_(output) {}

  void print(Argument what);
  void examine(Argument what) { examiner_.examine(paused(), what); }
  void set(Argument assignment);
  void disassemble(Argument where);
  void backtrace(Argument which);
  void frame(Argument number);
  void moveFrame(Argument none, int distance);
  void display(Argument what);
  void undisplay(Argument /*none*/) { displayed_.clear(); }
  void info(Argument topic);
  void list(Argument where);

  /// What `display` was given, as far as it is in scope.
  void showDisplays();
  /// The next `list` is around the current line.
  void forgetListing() { listedTo_ = 0; }

 private:
  const Machine& machine() const { return session_.machine(); }
  const Navigator& navigator() const { return session_.navigator(); }
  PausedProgram& paused() { return session_.paused(); }

  void select(std::int64_t number);
  void showStack();
  void showDisplay(Argument what);

  Session& session_;
  const SourceText& source_;
  Output& output_;
  MemoryExaminer examiner_;
  std::vector<std::string> displayed_;
  int listedTo_ = 0;
};

}  // namespace c488
