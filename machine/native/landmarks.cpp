#include "machine/native/landmarks.h"

namespace c488::native {

Landmarks::Landmarks(const fast::CodeCache& cache) : jumpsTo_(cache.size), isLoopHead_(cache.size) {
  const Memory& memory = cache.machine.memory;
  std::vector<bool> isPushedAsData(cache.size);
  std::vector<bool> followsJump(cache.size);
  std::vector<Call> jumps;
  std::optional<Level> level;
  for (Address address = 0; address < cache.size;) {
    const Instruction instruction = decode(memory, address).value_or(Instruction{});
    address += instruction.length();
    if (instruction.opcode == Opcode::SetD) level = instruction.first;
    if (instruction.opcode == Opcode::Br || instruction.opcode == Opcode::Bf) level.reset();
    if (instruction.opcode == Opcode::Br && cache.holds(address)) followsJump[address] = true;
    if (instruction.opcode != Opcode::Push || !cache.holds(instruction.first) || !cache.holds(address)) continue;
    if (memory[address] == wordOf(Opcode::Br) || memory[address] == wordOf(Opcode::Bf)) {
      jumps.push_back({instruction.first, address + 1, level});
      jumpsTo_[instruction.first] = std::min(jumpsTo_[instruction.first] + 1, 2);
    } else {
      isPushedAsData[instruction.first] = true;
    }
  }
  for (const Call& jump : jumps) {
    const bool mayBeCall = cache.holds(jump.back) && followsJump[jump.back] && isPushedAsData[jump.back];
    if (mayBeCall) calls_[jump.back - 1 - infoOf(Opcode::Push).length()] = jump;
    // Code that only one jump leads to is no loop, though it may lie behind, as an argument under split-frame does.
    const bool hasAnotherWayIn = !followsJump[jump.entry] || isPushedAsData[jump.entry] || jumpsTo_[jump.entry] > 1;
    const bool isSurelyCall = mayBeCall && followsJump[jump.entry] && !isPushedAsData[jump.entry];
    if (jump.entry < jump.back && hasAnotherWayIn && !isSurelyCall) isLoopHead_[jump.entry] = true;
  }
}

const Landmarks::Call* Landmarks::callAt(Address address) const {
  const auto found = calls_.find(address);
  return found == calls_.end() ? nullptr : &found->second;
}

}  // namespace c488::native
