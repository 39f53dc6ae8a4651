#include "machine/fast/code_cache.h"

namespace c488::fast {

std::optional<Instruction> CodeCache::fetch(Address address) {
  const auto instruction = decode(machine.memory, address);
  if (!instruction) return std::nullopt;
  for (Address word = address; word < address + instruction->length(); ++word) {
    if (!holds(word) || at(word).rewritten) return std::nullopt;
    if (!at(word).translated) touched_.push_back(word);
    at(word).translated = true;
  }
  return instruction;
}

const Op* CodeCache::findBlock(Address address, const Context& context) const {
  for (auto [version, end] = blocks_.equal_range(address); version != end; ++version) {
    if (version->second.first == context) return version->second.second;
  }
  return nullptr;
}

void CodeCache::addBlock(Address address, const Context& context, const Op* first) {
  blocks_.emplace(address, std::pair{context, first});
}

Entry& CodeCache::addEntry(Address address, const Entry& entry) {
  Entry* added = records.add(entry);
  at(address).entry = added;
  entered_.push_back(address);
  return *added;
}

void CodeCache::suggestAnchor(Address address, Level level) {
  if (holds(address) && level != noLevel) at(address).levelHint = static_cast<std::int16_t>(level + 1);
}

void CodeCache::noteStore(Address address) {
  if (!holds(address)) return;
  at(address).rewritten = true;
  if (!at(address).translated) return;
  ++rewrites;
  for (const Address word : touched_) at(word).translated = false;
  touched_.clear();
  clear();
}

void CodeCache::clear() {
  for (const Address address : entered_) at(address).entry = nullptr;
  entered_.clear();
  blocks_.clear();
  ops.clear();
  records.clear();
}

}  // namespace c488::fast
