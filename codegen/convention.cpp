#include "codegen/convention.h"

namespace c488 {

void Convention::storeResult(Emitter& code, const RoutineCode& routine) const {
  code.addr(routine.level, routine.layout.offsetOf(SlotRole::Result)).as("address of the result");
  code.emit(Opcode::Swap).emit(Opcode::Store);
}

void Convention::pointDisplayAtRecord(Emitter& code, const RoutineCode& routine) {
  code.emit(Opcode::PushMt).push(routine.layout.offsetOf(SlotRole::Local)).emit(Opcode::Sub);
  code.setd(routine.level).as("the display points at the new record");
}

std::array<const Convention*, 4> allConventions() {
  return {&savedDisplayConvention(), &staticLinkConvention(), &callerCleanupConvention(), &splitFrameConvention()};
}

}  // namespace c488
