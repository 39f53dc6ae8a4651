#pragma once

#include <random>

namespace c488 {

/// The same numbers on every platform, unlike the standard distributions.
class RandomSource {
 public:
  explicit RandomSource(unsigned seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
  bool oneIn(int count) { return between(1, count) == 1; }
  template <typename Items>
  const auto& pick(const Items& items) {
    return items[between(0, static_cast<int>(std::size(items)) - 1)];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace c488
