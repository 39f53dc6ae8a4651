#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "machine/oz/value.h"

namespace c488::oz {

/// A hash table from words to ids, in one array. A table of linked nodes misses the cache so often that a long program
/// takes more than its share of time.
template <typename Id>
class WordMap {
 public:
  /// `Id::None` if it has none.
  Id find(std::uint64_t key) const { return buckets_[placeOf(key)].id; }

  /// The key must be new.
  Id add(std::uint64_t key, Id id) {
    if (2 * ++size_ > buckets_.size()) {
      for (const Bucket& old : std::exchange(buckets_, std::vector<Bucket>(2 * buckets_.size()))) {
        if (old.id != Id::None) buckets_[placeOf(old.key)] = old;
      }
    }
    buckets_[placeOf(key)] = {key, id};
    return id;
  }

  std::size_t size() const { return size_; }

 private:
  struct Bucket {
    std::uint64_t key = 0;
    Id id = Id::None;
  };

  std::size_t placeOf(std::uint64_t key) const {
    // Keys that differ only in their lowest bits are often met together, so they are kept together.
    constexpr unsigned lowBits = 4;
    std::size_t place =
        (hashOfWord(key >> lowBits) >> (64 - std::countr_zero(buckets_.size()))) ^ (key % (1U << lowBits));
    while (buckets_[place].id != Id::None && buckets_[place].key != key) place = (place + 1) & (buckets_.size() - 1);
    return place;
  }

  std::vector<Bucket> buckets_ = std::vector<Bucket>(64);
  std::size_t size_ = 0;
};

}  // namespace c488::oz
