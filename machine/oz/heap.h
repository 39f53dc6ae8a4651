#pragma once

#include <memory>
#include <vector>

#include "machine/heartbeat.h"
#include "machine/oz/value.h"

namespace c488::oz {

/// Thrown when the program needs more than `--max-heap` allows.
struct HeapExhausted {};

/// Objects laid end to end in chunks. Allocating never moves anything: collection happens between instructions.
class Heap {
 public:
  struct Chunk {
    std::unique_ptr<std::uint64_t[]> words;  // NOLINT(modernize-avoid-c-arrays): raw storage
    std::size_t capacity;
    /// Not kept up to date for the last chunk: see `endOf`.
    std::size_t used;
  };

  Heap(std::size_t maxBytes, Heartbeat& heartbeat) : heartbeat(heartbeat), maxBytes_(maxBytes) {}

  /// Filling memory counts as work.
  Heartbeat& heartbeat;

  bool hasRoom(std::size_t slots) const { return static_cast<std::size_t>(end_ - next_) > slots; }

  Object* allocate(std::uint64_t header, std::size_t slots) {
    if (!hasRoom(slots)) [[unlikely]] {
      addChunk(slots + 1);
    }
    auto* object = new (next_) Object{header};
    next_ += slots + 1;
    return object;
  }

  Object* allocate(Kind kind, std::size_t slots) { return allocate(Object::headerOf(kind, slots), slots); }

  Value holding(Kind kind, Value content) {
    Object* object = allocate(kind, 1);
    object->content() = content;
    return Value(object);
  }

  Value variable(std::uint64_t identifier = 0) {
    Object* object = allocate(Object::headerOf(Kind::Unbound, identifier), 1);
    object->content() = {};
    return Value(object);
  }

  Value cons(Value head, Value tail) {
    Object* object = allocate(Kind::Cons, 2);
    object->head() = head;
    object->tail() = tail;
    return Value(object);
  }

  Value floating(double number) { return holding(Kind::Float, Value::ofBits(std::bit_cast<std::uint64_t>(number))); }

  std::size_t bytes() const { return (wordsInChunks_ - (end_ - next_)) * sizeof(Value); }
  std::size_t maxBytes() const { return maxBytes_; }

  // For the collector.

  /// Starts an empty heap, and hands over the old one.
  std::vector<Chunk> flip();
  void recycle(std::vector<Chunk> chunks);
  std::size_t chunkCount() const { return chunks_.size(); }
  std::uint64_t* startOf(std::size_t chunk) const { return chunks_[chunk].words.get(); }
  std::uint64_t* endOf(std::size_t chunk) const {
    return chunk + 1 == chunks_.size() ? next_ : startOf(chunk) + chunks_[chunk].used;
  }

 private:
  void addChunk(std::size_t words);

  std::size_t maxBytes_;
  std::vector<Chunk> chunks_;
  std::vector<Chunk> spare_;
  std::size_t wordsInChunks_ = 0;
  bool collecting_ = false;
  std::uint64_t* next_ = nullptr;
  std::uint64_t* end_ = nullptr;
};

}  // namespace c488::oz
