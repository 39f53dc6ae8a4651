#pragma once

#include <unordered_map>

#include "machine/fast/code_cache.h"

namespace c488::native {

/// Where the branches of an image lead, found by reading it once from start to end. Nothing is right or wrong because
/// of these: they only say where blocks, loops and calls are worth starting.
class Landmarks {
 public:
  explicit Landmarks(const fast::CodeCache& cache);

  /// `PUSH entry; BR`, where something pushes the address after it.
  struct Call {
    Address entry;
    Address back;
    /// What the last SETD on the way here set, if there was one: some callers set the callee's display entry.
    std::optional<Level> level;
  };

  bool isJumpedTo(Address address) const { return jumpsTo_[address] > 0; }
  bool isLoopHead(Address address) const { return isLoopHead_[address]; }
  /// By the address of the PUSH.
  const Call* callAt(Address address) const;

 private:
  std::vector<std::uint8_t> jumpsTo_;
  std::vector<bool> isLoopHead_;
  std::unordered_map<Address, Call> calls_;
};

}  // namespace c488::native
