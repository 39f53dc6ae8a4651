#include "driver/run/record_layout.h"

#include "codegen/routine_code.h"

namespace c488 {
namespace {

/// A main program that calls one routine, whose body does nothing. Nothing if its templates cannot be emitted.
std::optional<MachineProgram> sampleCall(const Convention& convention, bool isFunction, Word parameters) {
  constexpr Address stackWords = 8192;
  constexpr Word wordsBeneath = 64;
  Emitter code({WordSize::Bits32, MachineShape::maxMemory(WordSize::Bits32), MachineShape::defaultDisplay},
               MapDetail::Listing, nullptr, 0);
  RoutineTemplates templates(code, convention);
  ProgramMap& map = code.map();
  RoutineCode main{.name = "main", .id = map.routines.add({.scope = ScopeId{0}})};
  RoutineCode callee{"callee", map.routines.add({}), 1, isFunction, parameters};
  const ScopeId outermost = map.scopes.add({main.id, ScopeId::None, main.level, 0, 0});

  templates.enterMain(main);
  OpenCall call = templates.beginCall(callee, main.level);
  for (Word number = 1; number <= parameters; ++number) {
    code.push(number);
    templates.endArgument(call, callee);
  }
  templates.endCall(call, callee, {});
  code.emit(Opcode::Halt);
  // A display entry that is set too low is still on the stack, and so shows how far out it is.
  templates.setLocalWords(main.level, wordsBeneath);

  map.routines[callee.id] = {.level = callee.level,
                             .isFunction = isFunction,
                             .parameters = parameters,
                             .scope = map.scopes.add({callee.id, outermost, callee.level, 0, code.here()}),
                             .entry = code.here()};
  templates.enter(callee);
  if (isFunction) {
    const OpenSection result = templates.beginResult(callee);
    code.push(0);
    templates.endResult(callee, result);
  }
  templates.leave(callee);
  code.emit(Opcode::Halt);
  templates.setLocalWords(callee.level, RecordLayout::sampleLocals);
  if (templates.trouble()) return std::nullopt;

  MachineProgram program = code.finish();
  program.image.shape.memory = program.image.msp + 4 * parameters + stackWords;
  program.image.mlp = program.image.shape.memory - 1;
  return program;
}

std::optional<RecordLayout> watchSample(const MachineProgram& program) {
  Input input = Input::ofText("");
  Output output = Output::discarding();
  // Ample for any design, even one with loops over its record, and an end to one that goes round for ever.
  const StepCount steps = StepCount{16} * program.image.shape.memory;
  Machine machine(program.image, input, output, steps);
  ShadowStack shadow(program, machine);
  std::optional<RecordLayout> layout;
  Address mspAtEntry = 0;
  shadow.listener = [&](ShadowStack::Edge edge, const Passage& passage) {
    const ShadowRecord& record = shadow.top();
    const Address msp = machine.registers.msp;
    const bool ends = edge == ShadowStack::Edge::Ends;
    if (passage.part == Part::Entry && !ends) mspAtEntry = msp;
    if (passage.part == Part::Entry && ends && record.hasSetDisplay) {
      layout = {.bottom = record.floor - record.base, .topAtEntry = mspAtEntry - record.base};
      for (Address address = record.floor; address < msp; ++address) layout->words.push_back(shadow.originOf(address));
    }
    if (passage.part == Part::Exit && ends && layout) layout->topAtReturn = msp - record.base;
  };
  while (machine.running() && !shadow.derailment()) {
    const bool storesValue = decode(machine.memory, machine.registers.pc) == Instruction{Opcode::Store} &&
                             shadow.originOf(machine.registers.msp - 1).role == SlotRole::Result;
    if (layout && storesValue && machine.memory.contains(machine.top(1))) {
      const WordOrigin& target = shadow.originOf(machine.top(1));
      if (target.role == SlotRole::Unknown) layout->resultLine = target.madeBy;
    }
    shadow.follow([&] { machine.step(); });
  }
  return layout;
}

}  // namespace

std::optional<Word> RecordLayout::offsetOf(SlotRole role) const {
  const auto found = std::ranges::find(words, role, &WordOrigin::role);
  return found == words.end() ? std::nullopt : std::optional(bottom + static_cast<Word>(found - words.begin()));
}

const RecordLayout* RecordLayouts::of(bool isFunction, Word parameters) const {
  const auto [found, isNew] = known_.try_emplace({isFunction, parameters});
  if (isNew) {
    if (const auto program = sampleCall(*convention_, isFunction, parameters)) found->second = watchSample(*program);
  }
  return found->second ? &*found->second : nullptr;
}

SlotRole RecordLayouts::roleOf(const WordOrigin& origin) const {
  if (origin.role != SlotRole::Unknown || origin.madeBy == DesignLine::None) return origin.role;
  if (convention_->commentOf(origin.madeBy) == nameOf(SlotRole::Padding)) return SlotRole::Padding;
  const RecordLayout* function = of(true, 0);
  return function != nullptr && function->resultLine == origin.madeBy ? SlotRole::Result : origin.role;
}

}  // namespace c488
