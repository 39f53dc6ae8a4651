#include "machine/machine.h"

#include "machine/handlers.h"
#include "machine/text/format.h"

namespace c488 {

Machine::Machine(const Image& image, Input& input, Output& output, StepCount maxSteps)
    : shape(image.shape),
      bottom(image.msp),
      mlp(image.mlp),
      maxSteps(maxSteps),
      registers{image.pc, image.msp, image.msp},
      memory(shape.memory, shape.word),
      displayEntries(shape.display),
      input(input),
      output(output) {
  for (const Segment& segment : image.segments) {
    Address address = segment.start;
    for (const Word word : segment.words) memory.set(address++, word);
    loaded.push_back({segment.start, address});
  }
  for (Level level = 0; level < shape.display; ++level) setDisplay(level, emptyDisplayEntry(shape.word));
}

void Machine::setDisplay(Level level, Word base) {
  const bool empty = base == emptyDisplayEntry(shape.word);
  displayEntries[level] = {memory.cells() + (empty ? shape.memory + Memory::margin : base), memory.cellOf(base)};
}

void Machine::fail(FaultCode code, std::string message) {
  registers.status = Status::Faulted;
  fault = Fault{code, registers.pc, std::move(message)};
}

bool Machine::readsAboveStack() const {
  const auto isAbove = [&](Address address) { return address >= registers.msp && address < mlp; };
  const Instruction instruction = decode(memory, registers.pc).value_or(Instruction{});
  if (isAbove(registers.pc) || isAbove(registers.pc + instruction.length() - 1)) return true;
  if (registers.msp == bottom) return false;
  return instruction.opcode == Opcode::Load ? isAbove(top()) : instruction.opcode == Opcode::PopN && top() < -1;
}

void Machine::step() {
  const Address pc = registers.pc;
  if (registers.steps >= maxSteps) return fail(FaultCode::Steps, stepLimitMessage(maxSteps));
  if (stepsLeft() <= 0) return fail(FaultCode::Steps, "the program has used up the steps that its ILIMIT allows");
  if (constexpr StepCount workInAStep = 16; !heartbeat.allows(workInAStep))
    return fail(FaultCode::Timeout, *heartbeat.reasonToStop());
  if (const auto instruction = decode(memory, pc)) return handlerFor(instruction->opcode)(*this, *instruction);

  if (!memory.contains(pc) || opcodeOf(memory[pc])) {
    return fail(FaultCode::Address, format("the program runs off the end of memory, at address {}", pc));
  }
  const bool undefined = memory[pc] == undefinedWord(shape.word);
  fail(FaultCode::Opcode, format("address {} holds {}, which is not an instruction", pc,
                                 undefined ? "UNDEFINED" : std::to_string(memory[pc])));
}

void Machine::run() {
  while (running()) step();
}

}  // namespace c488
