#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <vector>

namespace c488::fast {

/// Storage for plain objects that never move and are freed together.
class Arena {
 public:
  /// Makes sure that the next `bytes` are contiguous.
  void reserve(std::size_t bytes) {
    if (static_cast<std::size_t>(end_ - next_) >= bytes) return;
    // Not value-initialised, and small at first: a short program should touch only the pages that it uses.
    const std::size_t size = std::max(bytes + smallestChunk, std::min(bytes_, largestChunk));
    next_ = chunks_.emplace_back(std::make_unique_for_overwrite<Chunk>(size)).get();
    end_ = next_ + size;
    bytes_ += size;
  }

  template <typename Object>
  Object* add(const Object& object) {
    constexpr std::size_t size = (sizeof(Object) + alignof(void*) - 1) / alignof(void*) * alignof(void*);
    reserve(size);
    auto* added = new (next_) Object(object);
    next_ += size;
    return added;
  }

  const void* next() const { return next_; }
  std::size_t bytes() const { return bytes_; }
  void clear() { *this = {}; }

 private:
  using Chunk = std::byte[];  // NOLINT(modernize-avoid-c-arrays): raw storage
  static constexpr std::size_t smallestChunk = std::size_t{1} << 14U;
  static constexpr std::size_t largestChunk = std::size_t{1} << 22U;

  std::size_t bytes_ = 0;
  std::vector<std::unique_ptr<Chunk>> chunks_;
  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
};

}  // namespace c488::fast
