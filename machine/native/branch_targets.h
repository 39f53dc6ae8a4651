#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "machine/fast/code_cache.h"

// Where the branches of an image lead, found by reading its words once. A wrong answer costs only speed: these say
// where blocks, loops and calls are worth starting.

namespace c488::native {

class BranchTargets {
 public:
  explicit BranchTargets(const fast::CodeCache& cache);

  /// `PUSH entry; BR`, where something pushes the address after it.
  struct Call {
    Address entry;
    Address back;
    /// What the last SETD on the way here set, if there was one: some callers set the callee's display entry.
    std::optional<Level> level;
  };

  bool isJumpedTo(Address address) const { return jumpsTo_.contains(address); }
  bool isLoopHead(Address address) const { return loopHeads_.contains(address); }
  /// By the address of the PUSH.
  const Call* callAt(Address address) const;
  const std::vector<Address>& loopsAndCalls() const { return loopsAndCalls_; }

 private:
  std::unordered_map<Address, int> jumpsTo_;
  std::unordered_set<Address> loopHeads_;
  std::unordered_map<Address, Call> calls_;
  std::vector<Address> loopsAndCalls_;
};

}  // namespace c488::native
