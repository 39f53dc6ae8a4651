#include "codegen/routine_code.h"

namespace c488 {
namespace {

/// Marks the code that is emitted during its life as part of the cost of a call.
class Linkage {
 public:
  explicit Linkage(Emitter& code) : code_(code), start_(code.here()) {}
  Linkage(const Linkage&) = delete;
  Linkage& operator=(const Linkage&) = delete;
  ~Linkage() { code_.markLinkage(start_); }

 private:
  Emitter& code_;
  Address start_;
};

}  // namespace

bool RoutineTemplates::reversesArguments(const RoutineCode& callee) const {
  return callee.parameters > 1 && convention_.argumentOrder() == ArgumentOrder::LastToFirst;
}

OpenCall RoutineTemplates::beginCall(RoutineId id, RoutineCode& callee, Level callerLevel) {
  const Linkage linkage(code_);
  Label back;
  code_.heading("begin the record for", callee.name);
  convention_.beforeArguments(code_, {callee, callerLevel, back});
  OpenCall call{id, callerLevel, 0, back.uses, Jumps::none(), Jumps::none(), 0, 0};
  if (reversesArguments(callee)) {
    call.toLastArgument = code_.jump();
    call.thisArgument = code_.target("argument");
    code_.setReachable(call.toLastArgument.live);
  }
  return call;
}

// Arguments are compiled in the order that they are written. To run them last to first, each one ends with a branch
// to the one before it, and the first ends with a branch to the call.
void RoutineTemplates::endArgument(OpenCall& call, const RoutineCode& callee) {
  const Word number = ++call.argumentsSeen;
  if (!reversesArguments(callee) || number > callee.parameters) return;
  const Linkage linkage(code_);
  if (number == 1) {
    call.toCall = code_.jump();
  } else {
    code_.jumpTo(call.previousArgument);
  }
  call.previousArgument = call.thisArgument;
  if (number == callee.parameters) return code_.land(call.toCall, "arguments_done");
  call.thisArgument = code_.target("argument");
  code_.setReachable(call.toLastArgument.live);
  if (number == callee.parameters - 1) code_.landAt(call.toLastArgument, call.thisArgument);
}

void RoutineTemplates::endCall(const OpenCall& call, RoutineCode& callee, Span span) {
  const Linkage linkage(code_);
  Label back{std::nullopt, call.back};
  const CallCode callCode{callee, call.callerLevel, back};
  code_.heading("call", callee.name);
  convention_.afterArguments(code_, callCode);
  code_.pushAddress(callee.entry).emit(Opcode::Br).site(code_.lastInstruction(), Site::Kind::Call, span);
  code_.define(back, "back");
  const Address start = code_.here();
  convention_.afterReturn(code_, callCode);
  if (code_.here() > start) code_.annotate(start, Annotation::Kind::Heading, "tidy up after", callee.name);
}

void RoutineTemplates::makeLocals(PatchList& words) {
  code_.push(code_.undefined()).pushLater(words).emit(Opcode::DupN).as("locals");
}

void RoutineTemplates::enterMain(RoutineCode& main) {
  code_.define(main.entry, main.name);
  code_.heading("make the main program's record").emit(Opcode::PushMt).setd(main.level);
  makeLocals(main.localWords);
}

void RoutineTemplates::enter(RoutineCode& routine) {
  const Linkage linkage(code_);
  code_.define(routine.entry, routine.name);
  code_.setReachable(true);
  code_.heading("enter", routine.name);
  convention_.enter(code_, routine);
  makeLocals(routine.localWords);
}

void RoutineTemplates::beginResult(const RoutineCode& routine) {
  const Linkage linkage(code_);
  convention_.beforeResult(code_, routine);
}

void RoutineTemplates::storeResult(const RoutineCode& routine) {
  const Linkage linkage(code_);
  convention_.storeResult(code_, routine);
}

void RoutineTemplates::leave(RoutineCode& routine) {
  const Linkage linkage(code_);
  code_.heading("leave", routine.name);
  convention_.leave(code_, routine);
  code_.endFlow();
}

void RoutineTemplates::setLocalWords(const RoutineCode& routine, Word words) {
  code_.patch(routine.localWords, words);
  code_.patch(routine.parameterAndLocalWords, routine.parameters + words);
}

void RoutineTemplates::openScope(Level level, PatchList& words) {
  code_.heading("open a scope").addr(level, 0).as("saved display entry").emit(Opcode::PushMt).setd(level);
  makeLocals(words);
}

void RoutineTemplates::closeScope(Level level, PatchList& words) {
  code_.heading("close a scope").pushLater(words).emit(Opcode::PopN).setd(level).as("restore the display entry");
}

}  // namespace c488
