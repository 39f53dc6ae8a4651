#include "semantics/names.h"

#include <algorithm>
#include <cctype>

namespace c488 {
namespace {

bool sameLetter(char left, char right) {
  return std::tolower(static_cast<unsigned char>(left)) == std::tolower(static_cast<unsigned char>(right));
}

/// Whether at most `edits` insertions, deletions, changes or swaps turn one into the other. Case is free.
bool isWithin(std::string_view left, std::string_view right, std::size_t edits) {
  if (std::max(left.size(), right.size()) - std::min(left.size(), right.size()) > edits) return false;
  const auto common =
      std::mismatch(left.begin(), left.end(), right.begin(), right.end(), sameLetter).first - left.begin();
  left.remove_prefix(common);
  right.remove_prefix(common);
  if (left.empty() || right.empty()) return true;
  if (edits == 0) return false;
  const bool swapped =
      left.size() > 1 && right.size() > 1 && sameLetter(left[0], right[1]) && sameLetter(left[1], right[0]);
  return isWithin(left.substr(1), right.substr(1), edits - 1) || isWithin(left.substr(1), right, edits - 1) ||
         isWithin(left, right.substr(1), edits - 1) ||
         (swapped && isWithin(left.substr(2), right.substr(2), edits - 1));
}

}  // namespace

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

void NearestName::consider(std::string_view candidate) {
  while (bestDistance_ > 0 && isWithin(wanted_, candidate, bestDistance_ - 1)) {
    --bestDistance_;
    best_ = candidate;
  }
}

}  // namespace c488
