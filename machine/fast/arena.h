#pragma once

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
    // Not value-initialised: a small program should touch only the pages that it uses.
    chunks_.push_back(std::make_unique_for_overwrite<Chunk>());
    next_ = chunks_.back()->bytes;
    end_ = next_ + chunkSize;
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
  std::size_t bytes() const { return chunks_.size() * chunkSize; }
  void clear() { *this = {}; }

 private:
  static constexpr std::size_t chunkSize = std::size_t{1} << 20U;
  struct Chunk {
    alignas(void*) std::byte bytes[chunkSize];  // NOLINT(modernize-avoid-c-arrays): raw storage
  };

  std::vector<std::unique_ptr<Chunk>> chunks_;
  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
};

}  // namespace c488::fast
