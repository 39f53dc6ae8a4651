#pragma once

#include <span>

#include "codegen/emitter.h"

namespace c488 {

/// A routine, with the operands that wait for its address and its size.
struct RoutineCode {
  std::string_view name;
  Level level = 0;
  bool isFunction = false;
  Word parameters = 0;
  RecordLayout layout;
  Label entry;
  /// Operands that become m, the words of locals, and n + m.
  PatchList localWords = PatchList::none();
  PatchList parameterAndLocalWords = PatchList::none();
};

struct CallCode {
  RoutineCode& callee;
  Level callerLevel;
  /// The return address.
  Label& back;
};

/// One design for activation records. The functions come in the order that their code runs.
class Convention {
 public:
  virtual ~Convention() = default;

  virtual std::string_view name() const = 0;
  virtual RecordLayout layout(bool isFunction, Word parameters) const = 0;
  /// The offset of `msp` from the callee's display entry when the caller takes over again.
  virtual Word topAtReturn(const RoutineCode& routine) const = 0;
  virtual ArgumentOrder argumentOrder() const { return ArgumentOrder::FirstToLast; }
  virtual bool scopesHaveLevels() const { return false; }

  virtual void beforeArguments(Emitter& code, const CallCode& call) const = 0;
  /// `PUSH entry; BR` follows this.
  virtual void afterArguments(Emitter& /*code*/, const CallCode& /*call*/) const {}
  /// The locals follow this.
  virtual void enter(Emitter& /*code*/, RoutineCode& /*routine*/) const {}
  virtual void beforeResult(Emitter& /*code*/, const RoutineCode& /*routine*/) const {}
  virtual void storeResult(Emitter& code, const RoutineCode& routine) const;
  virtual void leave(Emitter& code, RoutineCode& routine) const = 0;
  virtual void afterReturn(Emitter& /*code*/, const CallCode& /*call*/) const {}

 protected:
  /// `PUSHMT; PUSH size; SUB; SETD L`, once everything beneath the locals has been pushed.
  static void pointDisplayAtRecord(Emitter& code, const RoutineCode& routine);
  static void pushResultSlot(Emitter& code) { code.push(code.undefined()).as("result"); }
  static void pushReturnAddress(Emitter& code, const CallCode& call) {
    code.pushAddress(call.back).as("return address");
  }
  static void saveDisplayEntry(Emitter& code, const CallCode& call) {
    code.addr(call.callee.level, 0).as("saved display entry");
  }
};

const Convention& savedDisplayConvention();
const Convention& staticLinkConvention();
const Convention& callerCleanupConvention();
const Convention& splitFrameConvention();

/// The default comes first.
std::array<const Convention*, 4> allConventions();

}  // namespace c488
