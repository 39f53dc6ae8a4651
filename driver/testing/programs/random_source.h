// Where a generator of test programs gets its choices: from a seed, or from a fuzzer's bytes.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <random>
#include <string>
#include <string_view>

namespace c488 {

template <typename Item>
struct Weighted {
  Item item;
  int weight;
};

class RandomSource {
 public:
  /// A seed gives the same choices on every platform, which the standard distributions do not.
  explicit RandomSource(unsigned seed) : engine_(seed) {}

  /// Each choice uses up the next byte, or as many as its range needs, so a fuzzer that changes a byte leaves all
  /// earlier choices alone. After the last byte, `between` gives `low` and `oneIn` is true: a generator must come to an
  /// end on those.
  static RandomSource ofBytes(std::string_view bytes) { return RandomSource(bytes); }

  int between(int low, int high) {
    const auto count = static_cast<unsigned>(high - low + 1);
    return low + static_cast<int>((engine_ ? (*engine_)() : takeBytes(count)) % count);
  }
  bool oneIn(int count) { return between(1, count) == 1; }

  template <typename Items>
  const auto& pick(const Items& items) {
    return items[between(0, static_cast<int>(std::size(items)) - 1)];
  }

  /// An item of weight 2 comes twice as often as one of weight 1.
  template <typename Item>
  Item pickByWeight(std::initializer_list<Weighted<Item>> items) {
    int total = 0;
    for (const Weighted<Item>& each : items) total += each.weight;
    const Weighted<Item>* chosen = items.begin();
    for (int draw = between(0, total - 1); draw >= chosen->weight; ++chosen) draw -= chosen->weight;
    return chosen->item;
  }

 private:
  explicit RandomSource(std::string_view bytes) : bytes_(bytes) {}

  /// A number made of enough bytes to have `count` values.
  std::uint64_t takeBytes(unsigned count) {
    std::uint64_t number = 0;
    for (std::uint64_t values = 1; values < count && bytesUsed_ < bytes_.size(); values *= 256)
      number += values * static_cast<unsigned char>(bytes_[bytesUsed_++]);
    return number;
  }

  std::optional<std::mt19937> engine_;
  std::string bytes_;
  std::size_t bytesUsed_ = 0;
};

}  // namespace c488
