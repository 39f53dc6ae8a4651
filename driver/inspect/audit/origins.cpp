#include "driver/inspect/audit/origins.h"

namespace c488 {
namespace {

bool isPlace(Origin origin) { return isAddress(origin) || origin == Origin::EmptyDisplay; }

Origin onceStored(Origin origin) {
  return isConstant(origin) ? Origin::StoredConstant : isPlace(origin) ? origin : Origin::Unknown;
}

/// An address plus or minus a number is an address. The distance between two is a number.
Origin ofSum(Origin left, Origin right, bool subtracts) {
  if (isPlace(left) == isPlace(right) || (subtracts && isPlace(right))) return Origin::Result;
  return left == Origin::EmptyDisplay || right == Origin::EmptyDisplay ? Origin::EmptyDisplay : Origin::StackAddress;
}

}  // namespace

void Origins::follow(const Instruction& instruction, Address mspBefore, Address address) {
  const Address top = machine_.registers.msp - 1;
  switch (instruction.opcode) {
    case Opcode::Push: origins_[top] = Origin::Constant; break;
    case Opcode::PushMt: origins_[top] = Origin::StackAddress; break;
    case Opcode::Addr:
      origins_[top] = machine_.display(instruction.first) == emptyDisplayEntry(machine_.shape.word)
                          ? Origin::EmptyDisplay
                      : instruction.second == 0 ? Origin::DisplayEntry
                                                : Origin::StackAddress;
      break;
    case Opcode::Load: origins_[top] = isPlace(at(address)) ? at(address) : Origin::Result; break;
    case Opcode::Store: origins_[address] = onceStored(at(mspBefore - 1)); break;
    case Opcode::Dup: origins_[top] = at(top - 1); break;
    case Opcode::DupN:
      for (Address copy = mspBefore - 2; copy <= top; ++copy) origins_[copy] = Origin::Unknown;
      break;
    case Opcode::Swap: std::swap(origins_[top], origins_[top - 1]); break;
    case Opcode::Add:
    case Opcode::Sub: origins_[top] = ofSum(at(top), at(top + 1), instruction.opcode == Opcode::Sub); break;
    default:
      if (infoOf(instruction.opcode).pushes > 0) origins_[top] = Origin::Result;
  }
}

}  // namespace c488
