#include "codegen/kernel/listing.h"
#include "semantics/oz/actions.h"

// What the actions add for `--emit=kernel`, and for compiling that listing again under `--states`.

namespace c488::oz {

Run Actions::mark(Mark kind) {
  return wantsKernel() ? builder_.emit({.opcode = Opcode::Nop, .span = {}, .mark = kind}) : Run::none();
}

Run Actions::enclosed(Run code) {
  if (!wantsKernel()) return code;
  const Run open = mark(Mark::Open);
  const Run close = mark(Mark::Close);
  builder_[open.first].number = static_cast<std::int32_t>(close.first);
  return builder_.join(open, code, close);
}

Phrase Actions::withSlot(const Phrase& operand) {
  if (!wantsKernel() || operand.value == Ref::None || builder_.refs[operand.value].kind != RefInfo::Kind::Constant)
    return operand;
  if (isOfLibrary(builder_.program.code.constants[builder_.refs[operand.value].number])) return operand;
  Phrase moved = operand;
  moved.value = temporary();
  moved.code = builder_.join(operand.code, builder_.emit({Opcode::Move, operand.span, moved.value, operand.value}));
  return moved;
}

Phrase Actions::stepped(Phrase phrase) {
  // In the kernel language, all that is not a statement is an identifier.
  if (compilation_.options.oz.marksSteps && !builder_.inLibrary && !phrase.isBareVariable())
    phrase.code = builder_.join(builder_.emit({Opcode::Step, phrase.span}), phrase.code);
  return phrase;
}

bool Actions::isMarkedNameless(Span procedure) const {
  const std::string_view written = text(procedure);
  return written.substr(written.find('}') + 1).starts_with(namelessComment);
}

void Actions::writeKernel() {
  if (!wantsKernel()) return;
  // A statement's own brackets count toward the limit too.
  constexpr std::size_t deepest = NestingCounter::limit - 2;
  try {
    *compilation_.options.traces.kernel = listKernel(translateToKernel(builder_, isKernelHelper), deepest);
  } catch (const KernelTooDeep&) {
    diagnostics_.stop(ErrorCode::Limit, {},
                      "this program nests too deeply, or has too long a chain of branches, for a kernel form");
  }
}

}  // namespace c488::oz
