#include "codegen/convention.h"

namespace c488 {
namespace {

using enum SlotRole;

/// The caller pops what it pushed, and every inner scope has a display level of its own.
class CallerCleanupConvention final : public Convention {
 public:
  std::string_view name() const override { return "caller-cleanup"; }

  RecordLayout layout(bool /*isFunction*/, Word parameters) const override {
    return {{SavedDisplay, Result, Parameter, ReturnAddress}, Result, parameters};
  }

  Word topAtReturn(const RoutineCode& routine) const override { return routine.layout.offsetOf(Local); }
  bool scopesHaveLevels() const override { return true; }

  void beforeArguments(Emitter& code, const CallCode& call) const override {
    saveDisplayEntry(code, call);
    pushResultSlot(code);
  }

  void afterArguments(Emitter& code, const CallCode& call) const override { pushReturnAddress(code, call); }

  void enter(Emitter& code, RoutineCode& routine) const override { pointDisplayAtRecord(code, routine); }

  void beforeResult(Emitter& code, const RoutineCode& routine) const override {
    code.addr(routine.level, routine.layout.offsetOf(Result)).as("address of the result");
  }

  void storeResult(Emitter& code, const RoutineCode& /*routine*/) const override { code.emit(Opcode::Store); }

  void leave(Emitter& code, RoutineCode& routine) const override {
    code.pushLater(routine.localWords).emit(Opcode::PopN).as("drop the locals");
    code.addr(routine.level, routine.layout.offsetOf(ReturnAddress)).emit(Opcode::Load).as("return address");
    code.emit(Opcode::Br);
  }

  void afterReturn(Emitter& code, const CallCode& call) const override {
    code.push(call.callee.parameters + 1).emit(Opcode::PopN).as("drop the arguments and the return address");
    code.emit(Opcode::Swap).setd(call.callee.level).as("restore the display entry");
    if (!call.callee.isFunction) code.emit(Opcode::Pop).as("drop the unused result");
  }
};

}  // namespace

const Convention& callerCleanupConvention() {
  static const CallerCleanupConvention convention;
  return convention;
}

}  // namespace c488
