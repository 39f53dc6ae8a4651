#include "driver/run/shadow_stack.h"

// Where each word came from.

namespace c488 {

ShadowStack::Before ShadowStack::lookAhead() const {
  const Registers& registers = machine_.registers;
  const Instruction instruction = decode(machine_.memory, registers.pc).value_or(Instruction{});
  const Word depth = instruction.opcode == Opcode::Store ? 1 : 0;
  return {registers.pc, registers.msp, instruction, registers.msp - machine_.bottom > depth ? machine_.top(depth) : 0};
}

// Most words keep an origin of all zeros, so the pages under a large array are never touched.
void ShadowStack::setOrigin(std::size_t index, const WordOrigin& origin) {
  if (origins_[index] == origin) return;
  if (remembers_) originLog_.note(now(), index, origins_[index]);
  origins_[index] = origin;
}

// The program's own STORE leaves a word's origin alone: a parameter that is assigned is still that parameter.
void ShadowStack::followOwnInstruction(const Before& before) {
  for (Address address = before.msp - infoOf(before.instruction.opcode).pops; address < machine_.registers.msp;
       ++address) {
    setOrigin(address, {});
  }
}

void ShadowStack::followTemplateInstruction(const Before& before, const Row& row) {
  const ShadowRecord& record = subject();
  const auto place = [&](std::size_t index, WordOrigin origin) {
    origin.placedBy = row.line;
    origin.owner = record.id;
    setOrigin(index, origin);
  };
  const Address top = before.msp - 1;
  const Level level = before.instruction.first;
  WordOrigin made{.role = row.role, .madeBy = row.line};
  switch (before.instruction.opcode) {
    case Opcode::Swap: {
      const WordOrigin upper = originOf(top);
      place(top, originOf(top - 1));
      return place(top - 1, upper);
    }
    case Opcode::Dup: return place(top + 1, originOf(top));
    case Opcode::Load: return place(top, originOf(before.address));
    case Opcode::Store: return place(before.address, originOf(top));
    case Opcode::SetD:
      if (level == record.level && record.isOpening()) {
        editTop().hasSetDisplay = machine_.display(level) >= machine_.bottom;
        editTop().base = record.hasSetDisplay ? machine_.display(level) : record.floor;
      }
      return place(displayIndex(level), originOf(top));
    // A negative count brings old words back as they were.
    case Opcode::PopN: return;
    case Opcode::Addr:
      made.number = level;
      // Once this record has set the entry, `ADDR L 0` saves nothing: it is just an address.
      if (originOfDisplay(level).owner == record.id || record.stage == ShadowRecord::Stage::Returned)
        made.role = SlotRole::Unknown;
      break;
    default: break;
  }
  for (Address address = before.msp - infoOf(before.instruction.opcode).pops; address < machine_.registers.msp;
       ++address) {
    place(address, made);
  }
}

bool ShadowStack::isTaken(Address address, const ShadowRecord& record) const {
  const WordOrigin& origin = originOf(address);
  if (origin.owner != record.id || origin.role == SlotRole::Local) return false;
  if (origin.role != SlotRole::Unknown) return true;
  // A design may make its locals in any way, but only where it knows m and the body is still to come.
  const Section section = map_.convention->at(origin.madeBy).section;
  return origin.madeBy != DesignLine::None && section != Section::Entry && section != Section::Scope;
}

}  // namespace c488
