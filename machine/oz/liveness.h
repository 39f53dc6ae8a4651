#pragma once

#include <optional>

#include "machine/oz/code.h"

namespace c488::oz {

/// Which slots of a frame will still be read. Only those keep values alive, so the start of a stream that a caller
/// has finished with can be collected while the callee is still running.
class Liveness {
 public:
  explicit Liveness(const Code& code) : code_(code) {}

  const std::vector<Operand>& before(std::size_t instruction) {
    known_.resize(code_.instructions.size());
    if (!known_[instruction]) known_[instruction] = find(instruction);
    return *known_[instruction];
  }

 private:
  std::vector<Operand> find(std::size_t start) const;

  const Code& code_;
  std::vector<std::optional<std::vector<Operand>>> known_;
};

}  // namespace c488::oz
