#include "codegen/convention.h"

namespace c488 {
namespace {

using enum SlotRole;

/// The caller saves one display entry in the record. The callee sets that entry, pops everything, and restores it.
class SavedDisplayConvention final : public Convention {
 public:
  std::string_view name() const override { return "saved-display"; }

  RecordLayout layout(bool isFunction, Word parameters) const override {
    if (isFunction) return {{Result, ReturnAddress, SavedDisplay, Parameter}, Result, parameters};
    return {{ReturnAddress, SavedDisplay, Padding, Parameter}, ReturnAddress, parameters};
  }

  Word topAtReturn(const RoutineCode& routine) const override { return routine.layout.offsetOf(ReturnAddress); }

  void beforeArguments(Emitter& code, const CallCode& call) const override {
    if (call.callee.isFunction) pushResultSlot(code);
    pushReturnAddress(code, call);
    saveDisplayEntry(code, call);
    if (!call.callee.isFunction) code.push(code.undefined()).as("padding");
  }

  void enter(Emitter& code, RoutineCode& routine) const override { pointDisplayAtRecord(code, routine); }

  void leave(Emitter& code, RoutineCode& routine) const override {
    code.pushLater(routine.parameterAndLocalWords).emit(Opcode::PopN).as("drop the parameters and locals");
    if (!routine.isFunction) code.emit(Opcode::Pop).as("drop the padding");
    code.setd(routine.level).as("restore the display entry");
    code.emit(Opcode::Br);
  }
};

}  // namespace

const Convention& savedDisplayConvention() {
  static const SavedDisplayConvention convention;
  return convention;
}

}  // namespace c488
