#include "codegen/convention.h"

namespace c488 {
namespace {

using enum SlotRole;

/// Each record links to the record of the routine around it, and the display is rebuilt from those links.
class StaticLinkConvention final : public Convention {
 public:
  std::string_view name() const override { return "static-link"; }

  RecordLayout layout(bool /*isFunction*/, Word parameters) const override {
    return {{Result, ReturnAddress, StaticLink, DynamicLink, Parameter}, Result, parameters};
  }

  /// The dynamic link is handed back, just above the result.
  Word topAtReturn(const RoutineCode& routine) const override { return routine.layout.offsetOf(Result) + 2; }

  void beforeArguments(Emitter& code, const CallCode& call) const override {
    pushResultSlot(code);
    pushReturnAddress(code, call);
    code.addr(call.callee.level - 1, 0).as("static link");
    code.addr(call.callerLevel, 0).as("dynamic link");
  }

  void afterArguments(Emitter& code, const CallCode& call) const override { pointDisplayAtRecord(code, call.callee); }

  void enter(Emitter& code, RoutineCode& routine) const override { rebuild(code, routine.level, routine.layout); }

  void leave(Emitter& code, RoutineCode& routine) const override {
    code.emit(Opcode::PushMt).addr(routine.level, routine.layout.offsetOf(Parameter)).emit(Opcode::Sub);
    code.emit(Opcode::PopN).as("drop the parameters and locals");
    code.emit(Opcode::Swap).emit(Opcode::Pop).as("drop the static link");
    code.emit(Opcode::Swap).emit(Opcode::Br).as("hand the dynamic link back");
  }

  void afterReturn(Emitter& code, const CallCode& call) const override {
    code.setd(call.callerLevel).as("the dynamic link is the caller's record");
    rebuild(code, call.callerLevel, call.callee.layout);
    if (!call.callee.isFunction) code.emit(Opcode::Pop).as("drop the unused result");
  }

 private:
  static void rebuild(Emitter& code, Level from, const RecordLayout& layout) {
    for (Level level = from; level > 0; --level) {
      code.addr(level, layout.offsetOf(StaticLink)).emit(Opcode::Load).setd(level - 1).as("follow the static link");
    }
  }
};

}  // namespace

const Convention& staticLinkConvention() {
  static const StaticLinkConvention convention;
  return convention;
}

}  // namespace c488
