#include "machine/oz/liveness.h"

namespace c488::oz {

// Code only branches forward, and sets a slot once on any path. So a slot is live if something ahead reads it and
// nothing ahead sets it.
std::vector<Operand> Liveness::find(std::size_t start) const {
  const std::size_t slots = code_.instructions[start].frameSize;
  std::vector<bool> read(slots);
  std::vector<bool> set(slots);
  std::vector<bool> reached{true};
  const auto reach = [&](std::size_t distance) {
    if (distance >= reached.size()) reached.resize(distance + 1);
    reached[distance] = true;
  };
  for (std::size_t distance = 0; distance < reached.size(); ++distance) {
    if (!reached[distance]) continue;
    const Instruction& instruction = code_.instructions[start + distance];
    code_.forEachOperand(instruction, [&](Role role, Operand operand) {
      if (operand >= 0) (role == Role::In ? read : set)[operand] = true;
    });
    if (infoOf(instruction.opcode).goesOn()) reach(distance + 1);
    if (infoOf(instruction.opcode).hasTarget()) reach(distance + instruction.target);
  }

  std::vector<Operand> live;
  for (std::size_t slot = 0; slot < slots; ++slot) {
    if (read[slot] && !set[slot]) live.push_back(static_cast<Operand>(slot));
  }
  return live;
}

}  // namespace c488::oz
