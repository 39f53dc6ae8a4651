#include "driver/inspect/frames/traced_run.h"

#include <utility>

#include "codegen/emitter.h"
#include "driver/inspect/frames/inferred_records.h"
#include "driver/inspect/frames/stack_picture.h"
#include "driver/run/json.h"

namespace c488 {
namespace {

void traceInstruction(const Machine& machine, Output& trace) {
  constexpr Word wordsShown = 6;
  const Registers& registers = machine.registers;
  const auto instruction = decode(machine.memory, registers.pc);
  if (!instruction) return;
  const Address lowest = std::max(machine.bottom, registers.msp - wordsShown);
  std::string stack = lowest > machine.bottom ? " ..." : "";
  for (Address address = lowest; address < registers.msp; ++address) {
    stack += " " + describeWord(machine.memory[address], machine.shape.word);
  }
  trace.line(format("run   {:5}  {:<16} msp {:<6} stack:{}", registers.pc, spell(*instruction, machine.shape.word),
                    registers.msp, stack));
}

Json referentAsJson(const Inspector& inspector, const Machine& machine, const VariableInfo& reference,
                    Address address) {
  const auto target = inspector.referent(machine, reference, address);
  if (!target) return nullptr;
  const bool hasValue = reference.dimensions.count == 0 && machine.memory[address] != undefinedWord(machine.shape.word);
  return {{"name", target->name},
          {"routine", inspector.map().routines[target->routine].name},
          {"value", hasValue ? Json(machine.memory[address]) : Json()}};
}

Json recordAsJson(std::string_view event, const Inspector& inspector, const Machine& machine, const Frame& frame) {
  const RoutineInfo& routine = inspector.routineOf(frame);
  Json slots = Json::array();
  for (const Field& field : inspector.fields(frame, false)) {
    for (Word index = 0; index < field.words; ++index) {
      const Word value = machine.memory[frame.base + field.offset + index];
      Json& slot = slots.emplace_back(
          Json{{"offset", field.offset + index}, {"role", nameOf(field.role)}, {"name", nullptr}, {"value", nullptr}});
      if (field.variable != nullptr || !field.label.empty()) slot["name"] = labelOf(field, index);
      if (field.variable != nullptr && field.variable->isReference)
        slot["refersTo"] = referentAsJson(inspector, machine, *field.variable, value);
      if (field.role == SlotRole::Result) slot["name"] = routine.name;
      if (value != undefinedWord(machine.shape.word)) slot["value"] = value;
    }
  }
  return {{"event", event}, {"routine", routine.name}, {"level", routine.level}, {"slots", std::move(slots)}};
}

}  // namespace

void runTraced(Machine& machine, const MachineProgram& program, const SourceText& source, const Tracing& tracing,
               Audit* audit, Output& trace) {
  const std::unique_ptr<ShadowStack> shadow = ShadowStack::ifNeeded(program, machine);
  const Inspector inspector(program, shadow.get());
  const ProgramMap& map = program.map;
  const auto show = [&](std::string_view event) {
    const std::vector<Frame> frames = inspector.callStack(machine, 1);
    if (frames.empty()) return;
    if (tracing.frames == TextForm::Json)
      return trace.line(toText(recordAsJson(event, inspector, machine, frames.front())));
    trace.line(format("{} {}", event, inspector.describeCall(machine, frames.front())));
    StackPicture(inspector, machine, source, trace, StackPicture::Temporaries::Plain).drawStack();
  };

  std::optional<InferredRecords> inferred;
  if (tracing.frames && audit != nullptr && !program.hasSideTable())
    inferred.emplace(*audit, machine, *tracing.frames, trace);

  if (shadow && tracing.frames) {
    shadow->listener = [&](ShadowStack::Edge edge, const Passage& passage) {
      if (edge == ShadowStack::Edge::Ends && passage.part == Part::Entry) show("call");
    };
  }

  for (Address pc = 0; machine.running();) {
    const Address previous = std::exchange(pc, machine.registers.pc);
    const RoutineId routine = tracing.frames ? inspector.routineAt(pc) : RoutineId::None;
    const bool inRoutine = routine > RoutineId::Main && (!shadow || shadow->callDepth() > 0);
    if (machine.stepsLeft() > 0) {
      // A loop in a user's template may come back to the first instruction.
      const Passage* passage = shadow ? shadow->passage() : nullptr;
      const bool isRepeat = passage != nullptr && passage->holds(previous);
      if (inRoutine && !isRepeat && std::binary_search(map.returns.begin(), map.returns.end(), pc)) show("return");
      if (inferred) inferred->watch();
      if (tracing.instructions && machine.registers.tracing) traceInstruction(machine, trace);
    }
    stepWith(shadow.get(), [&] { audit != nullptr ? audit->step() : machine.step(); });
    if (inRoutine && !shadow && machine.running() && pc == map.routines[routine].localsMadeBy) show("call");
  }
}

}  // namespace c488
