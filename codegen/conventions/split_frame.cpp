#include "codegen/convention.h"

namespace c488 {
namespace {

using enum SlotRole;

/// As in C: the arguments go on last to first, beneath the frame pointer, and the locals lie above it.
class SplitFrameConvention final : public Convention {
 public:
  std::string_view name() const override { return "split-frame"; }

  RecordLayout layout(bool isFunction, Word parameters) const override {
    if (isFunction)
      return {{Result, Parameter, SavedDisplay, ReturnAddress}, SavedDisplay, parameters, argumentOrder()};
    return {{Parameter, SavedDisplay, ReturnAddress}, SavedDisplay, parameters, argumentOrder()};
  }

  Word topAtReturn(const RoutineCode& routine) const override { return routine.layout.offsetOf(ReturnAddress); }
  ArgumentOrder argumentOrder() const override { return ArgumentOrder::LastToFirst; }

  void beforeArguments(Emitter& code, const CallCode& call) const override {
    if (call.callee.isFunction) pushResultSlot(code);
  }

  void afterArguments(Emitter& code, const CallCode& call) const override {
    code.emit(Opcode::PushMt);
    saveDisplayEntry(code, call);
    code.emit(Opcode::Swap).setd(call.callee.level).as("the display points at the new record");
    pushReturnAddress(code, call);
  }

  void leave(Emitter& code, RoutineCode& routine) const override {
    code.pushLater(routine.localWords).emit(Opcode::PopN).as("drop the locals");
    code.emit(Opcode::Br);
  }

  void afterReturn(Emitter& code, const CallCode& call) const override {
    code.setd(call.callee.level).as("restore the display entry");
    code.push(call.callee.parameters).emit(Opcode::PopN).as("drop the arguments");
  }
};

}  // namespace

const Convention& splitFrameConvention() {
  static const SplitFrameConvention convention;
  return convention;
}

}  // namespace c488
