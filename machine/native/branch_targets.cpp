#include "machine/native/branch_targets.h"

#include <algorithm>

namespace c488::native {

BranchTargets::BranchTargets(const fast::CodeCache& cache) {
  const Memory& memory = cache.machine.memory;
  std::unordered_set<Address> pushedAsData;
  std::unordered_set<Address> afterJumps;
  std::vector<Call> jumps;
  std::optional<Level> level;
  for (const AddressRange& loaded : cache.machine.loaded) {
    for (Address address = loaded.start; address < std::min(loaded.end, cache.size);) {
      const Instruction instruction = decode(memory, address).value_or(Instruction{});
      address += instruction.length();
      if (instruction.opcode == Opcode::SetD) level = instruction.first;
      if (instruction.opcode == Opcode::Br || instruction.opcode == Opcode::Bf) level.reset();
      if (instruction.opcode == Opcode::Br && cache.holds(address)) afterJumps.insert(address);
      if (instruction.opcode != Opcode::Push || !cache.holds(instruction.first) || !cache.holds(address)) continue;
      if (memory[address] == wordOf(Opcode::Br) || memory[address] == wordOf(Opcode::Bf)) {
        jumps.push_back({instruction.first, address + 1, level});
        ++jumpsTo_[instruction.first];
      } else {
        pushedAsData.insert(instruction.first);
      }
    }
  }
  for (const Call& jump : jumps) {
    const Address push = jump.back - 1 - infoOf(Opcode::Push).length();
    const bool mayBeCall = afterJumps.contains(jump.back) && pushedAsData.contains(jump.back);
    if (mayBeCall && calls_.emplace(push, jump).second) loopsAndCalls_.push_back(push);
    if (jump.entry >= jump.back) continue;
    // Code that only one jump leads to is no loop, though it may lie behind, as an argument does under the split-frame
    // convention.
    const bool isOnlyJumpedTo = afterJumps.contains(jump.entry) && !pushedAsData.contains(jump.entry);
    const bool isLoop = !isOnlyJumpedTo || (jumpsTo_[jump.entry] > 1 && !mayBeCall);
    if (isLoop && loopHeads_.insert(jump.entry).second) loopsAndCalls_.push_back(jump.entry);
  }
}

const BranchTargets::Call* BranchTargets::callAt(Address address) const {
  const auto found = calls_.find(address);
  return found == calls_.end() ? nullptr : &found->second;
}

}  // namespace c488::native
