#include "machine/native/register_cache.h"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace c488::native {

std::size_t Assignment::indexOf(Slot slot) const { return std::find(slots.begin(), slots.end(), slot) - slots.begin(); }

std::bitset<freeRegisters> Assignment::lacks(const Assignment& other) const {
  std::bitset<freeRegisters> lacking;
  for (std::size_t index = 0; index < freeRegisters; ++index)
    lacking[index] = other.isDirty[index] && other.slots[index] != slots[index];
  return lacking;
}

Register RegisterCache::use(Slot slot) {
  const std::size_t index = holds_.indexOf(slot);
  if (index == freeRegisters) return Register::None;
  ++uses_[index];
  lastUse_[index] = ++time_;
  return static_cast<Register>(index);
}

Register RegisterCache::seize(std::size_t index) {
  writeBack(index);
  holds_.slots[index].reset();
  uses_[index] = 1;
  lastUse_[index] = ++time_;
  return static_cast<Register>(index);
}

Register RegisterCache::take(Register liked) {
  const auto cost = [&](std::size_t index) {
    return std::tuple(uses_[index] > 0, homes_.slots[index].has_value(), holds_.slots[index].has_value(),
                      index != indexOf(liked), lastUse_[index]);
  };
  std::size_t best = 0;
  for (std::size_t index = 1; index < freeRegisters; ++index) best = cost(index) < cost(best) ? index : best;
  if (uses_[best] > 0) throw std::logic_error("an expression needs more registers than a block may leave pending");
  return seize(best);
}

Register RegisterCache::takeFor(Slot slot, Register liked) {
  forgetIf([&](Slot held) { return held == slot; });
  const std::size_t home = homes_.indexOf(slot);
  const Register taken = home < freeRegisters && uses_[home] == 0 ? seize(home) : take(liked);
  holds_.slots[indexOf(taken)] = slot;
  return taken;
}

void RegisterCache::put(Register where, Slot slot) {
  forgetIf([&](Slot held) { return held == slot; });
  holds_.slots[indexOf(where)] = slot;
}

void RegisterCache::release(Register used) {
  if (indexOf(used) < freeRegisters && uses_[indexOf(used)] > 0) --uses_[indexOf(used)];
}

void RegisterCache::forgetIf(const std::function<bool(Slot)>& isStale) {
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    std::optional<Slot>& held = holds_.slots[index];
    if (!held || !isStale(*held)) continue;
    held.reset();
    holds_.isDirty.reset(index);
  }
}

bool RegisterCache::markDirty(Register changed) {
  const std::size_t index = indexOf(changed);
  return holds_.isDirty[index] = homes_.isDirty[index] && homes_.slots[index] == holds_.slots[index];
}

Store RegisterCache::storeOf(std::size_t index) const {
  const Slot slot = holds_.slots[index].value();
  return {{slot.base == Base::Frame ? Register::Frame : Register::None, Register::None, slot.offset},
          {static_cast<Register>(index), Register::None, toCell_}};
}

std::vector<Store> RegisterCache::writeBacks() const {
  std::vector<Store> stores;
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (holds_.isDirty[index]) stores.push_back(storeOf(index));
  }
  return stores;
}

void RegisterCache::writeBack(std::size_t index) {
  if (holds_.isDirty[index]) processor_.store(storeOf(index));
  holds_.isDirty.reset(index);
}

void RegisterCache::writeBackIf(const std::function<bool(Slot)>& isWanted) {
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (holds_.isDirty[index] && isWanted(holds_.slots[index].value())) writeBack(index);
  }
}

void RegisterCache::writeBackFor(const Assignment& next) {
  for (std::size_t index = 0; index < freeRegisters; ++index) {
    if (!next.isDirty[index] || next.slots[index] != holds_.slots[index]) writeBack(index);
  }
}

}  // namespace c488::native
