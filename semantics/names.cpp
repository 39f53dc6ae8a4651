#include "semantics/names.h"

namespace c488 {

NameId Names::intern(std::string_view spelling) {
  // FNV-1a, with the high bits folded in because the low ones choose the bucket.
  std::uint32_t hash = 2166136261U;
  for (const char byte : spelling) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  hash ^= hash >> 16U;
  for (std::size_t probe = hash;; ++probe) {
    Bucket& bucket = buckets_[probe & (buckets_.size() - 1)];
    if (bucket.id == NameId{-1}) {
      const NameId id = spellings_.add(spelling);
      bucket = {hash, id};
      if (2 * spellings_.size() > buckets_.size()) grow();
      return id;
    }
    if (bucket.hash == hash && spellings_[bucket.id] == spelling) return bucket.id;
  }
}

void Names::grow() {
  std::vector<Bucket> larger(4 * buckets_.size());
  for (const Bucket& bucket : buckets_) {
    if (bucket.id == NameId{-1}) continue;
    std::size_t probe = bucket.hash;
    while (larger[probe & (larger.size() - 1)].id != NameId{-1}) ++probe;
    larger[probe & (larger.size() - 1)] = bucket;
  }
  buckets_ = std::move(larger);
}

}  // namespace c488
