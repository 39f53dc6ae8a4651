#include "machine/oz/heap.h"

#include <utility>

namespace c488::oz {
namespace {

constexpr std::size_t chunkWords = std::size_t{1} << 13U;
constexpr std::size_t maxSpareChunks = 256;

}  // namespace

void Heap::addChunk(std::size_t words) {
  // The limit is on what is alive, and is checked by collecting. This only stops one instruction that by itself takes
  // more.
  constexpr std::size_t slackWords = std::size_t{8} << 20U;
  const std::size_t maxWords = maxBytes_ / sizeof(Value);
  if (!collecting_ && (words > std::max(maxWords, chunkWords) || wordsInChunks_ > maxWords / 4 * 9 + slackWords))
    throw HeapExhausted{};
  heartbeat.allows(static_cast<StepCount>(4 * std::max(words, chunkWords)));
  if (!chunks_.empty()) chunks_.back().used = next_ - chunks_.back().words.get();
  if (words <= chunkWords && !spare_.empty()) {
    chunks_.push_back(std::move(spare_.back()));
    spare_.pop_back();
  } else {
    const std::size_t capacity = std::max(words, chunkWords);
    chunks_.push_back(
        {std::make_unique_for_overwrite<std::uint64_t[]>(capacity), capacity, 0});  // NOLINT(modernize-avoid-c-arrays)
  }
  next_ = chunks_.back().words.get();
  end_ = next_ + chunks_.back().capacity;
  wordsInChunks_ += chunks_.back().capacity;
}

std::vector<Heap::Chunk> Heap::flip() {
  collecting_ = true;
  wordsInChunks_ = 0;
  next_ = end_ = nullptr;
  return std::exchange(chunks_, {});
}

void Heap::recycle(std::vector<Chunk> chunks) {
  collecting_ = false;
  for (Chunk& chunk : chunks) {
    if (chunk.capacity == chunkWords && spare_.size() < maxSpareChunks) spare_.push_back(std::move(chunk));
  }
}

}  // namespace c488::oz
