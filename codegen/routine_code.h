#pragma once

#include "codegen/convention.h"

namespace c488 {

/// A call whose arguments are being compiled.
struct OpenCall {
  RoutineId callee;
  Level callerLevel;
  Word argumentsSeen;
  PatchList back;
  // For arguments that run last to first.
  Jumps toLastArgument;
  Jumps toCall;
  Address previousArgument;
  Address thisArgument;
};

/// Templates for calls, routines and scopes: what all conventions share, around what each one supplies.
class RoutineTemplates {
 public:
  RoutineTemplates(Emitter& code, const Convention& convention) : code_(code), convention_(convention) {}

  OpenCall beginCall(RoutineId id, RoutineCode& callee, Level callerLevel);
  /// An argument's value has just been pushed.
  void endArgument(OpenCall& call, const RoutineCode& callee);
  void endCall(const OpenCall& call, RoutineCode& callee, Span span);

  void enterMain(RoutineCode& main);
  void enter(RoutineCode& routine);
  void beginResult(const RoutineCode& routine);
  void storeResult(const RoutineCode& routine);
  void leave(RoutineCode& routine);
  void setLocalWords(const RoutineCode& routine, Word words);

  /// For a convention in which scopes have levels. `words` waits for the size of the scope's locals.
  void openScope(Level level, PatchList& words);
  void closeScope(Level level, PatchList& words);

 private:
  bool reversesArguments(const RoutineCode& callee) const;
  void makeLocals(PatchList& words);

  Emitter& code_;
  const Convention& convention_;
};

}  // namespace c488
