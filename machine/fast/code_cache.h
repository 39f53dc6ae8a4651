#pragma once

#include <unordered_map>

#include "machine/fast/arena.h"
#include "machine/fast/op.h"

namespace c488::fast {

/// The handlers precomputed so far, by address. Only code beneath the stack is translated.
class CodeCache {
 public:
  CodeCache(Machine& machine, bool measuresPeak)
      : machine(machine),
        measuresPeak(measuresPeak),
        size(std::min(machine.bottom, maxWords)),
        scratch{machine.memory.scratch(), 0},
        words_(size) {}

  bool holds(Address address) const { return address >= 0 && address < size; }
  CodeWord& at(Address address) const { return words_[address]; }

  /// The instruction at `address`, if it may be translated. A later store into it empties the cache.
  std::optional<Instruction> fetch(Address address);

  const Op* findBlock(Address address, const Context& context) const;
  /// False if the address has been reached in too many contexts, as in a loop that keeps pushing.
  bool wantsBlock(Address address) const { return blocks_.count(address) < maxVersions; }
  void addBlock(Address address, const Context& context, const Op* first);
  Entry& addEntry(Address address, const Entry& entry);

  Level likelyAnchor(Address address) const { return at(address).levelHint - 1; }
  void suggestAnchor(Address address, Level level);

  /// The program has changed the word at `address`.
  void noteStore(Address address);
  bool isFull() const { return ops.bytes() + records.bytes() > maxBytes; }
  /// Throws the ops away. They are made again as they are reached.
  void clear();
  std::size_t wordsTranslated() const { return touched_.size(); }

  Machine& machine;
  const bool measuresPeak;
  const Address size;
  const DisplayEntry scratch;
  Arena ops;
  /// Checkpoints, entries and stubs: what ops point at but do not run through.
  Arena records;
  /// How often the program has changed code that had been translated.
  std::int64_t rewrites = 0;
  /// For each level, the anchor that it last took over from.
  std::unordered_map<Level, Level> enteredFrom;

 private:
  static constexpr Address maxWords = 1 << 27;
  static constexpr std::size_t maxVersions = 8;
  static constexpr std::size_t maxBytes = std::size_t{128} << 20U;

  ZeroedArray<CodeWord> words_;
  std::vector<Address> touched_;
  std::vector<Address> entered_;
  std::unordered_multimap<Address, std::pair<Context, const Op*>> blocks_;
};

}  // namespace c488::fast
