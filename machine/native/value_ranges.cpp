#include "machine/native/value_ranges.h"

#include <algorithm>

namespace c488::native {
namespace {

template <typename Words>
auto placeOf(Words& words, Slot slot) {
  return std::partition_point(words.begin(), words.end(), [&](const KnownWord& word) { return word.slot < slot; });
}

/// A counter that goes down most often stops at 1 or 0.
std::int64_t widenedLow(std::int64_t low, WordSize word) {
  return low >= 1 ? 1 : low == 0 ? 0 : std::min<std::int64_t>(low, -maxInteger(word));
}

std::optional<KnownWord> joined(KnownWord mine, const KnownWord* theirs, ValueRanges::Joining how) {
  if (theirs == nullptr || theirs->fact.base != mine.fact.base) return std::nullopt;
  Fact& fact = mine.fact;
  const bool grows = theirs->fact.low < fact.low || theirs->fact.high > fact.high;
  if (grows && (mine.slot.base == Base::Display || (how.widens && !fact.isNumber()))) return std::nullopt;
  if (theirs->fact.low < fact.low) fact.low = how.widens ? widenedLow(theirs->fact.low, how.word) : theirs->fact.low;
  if (theirs->fact.high > fact.high) fact.high = how.widens ? maxInteger(how.word) : theirs->fact.high;
  mine.isGuess = mine.isGuess || theirs->isGuess;
  mine.wasPushed = mine.wasPushed && theirs->wasPushed;
  const bool mayWait =
      fact.isExact() && !mine.isGuess && (!how.isLoopHead || mine.wasPushed || mine.slot.base == Base::Display);
  mine.isUnwritten = mayWait && (mine.isUnwritten || theirs->isUnwritten);
  return mine.isGuess && !mine.wasPushed ? std::nullopt : std::optional(mine);
}

}  // namespace

const KnownWord* ValueRanges::find(Slot slot) const {
  const auto place = placeOf(words, slot);
  return place != words.end() && place->slot == slot ? &*place : nullptr;
}

void ValueRanges::set(const KnownWord& word) {
  const auto place = placeOf(words, word.slot);
  if (place != words.end() && place->slot == word.slot) {
    *place = word;
  } else {
    words.insert(place, word);
  }
}

void ValueRanges::forget(Slot slot) {
  if (const auto place = placeOf(words, slot); place != words.end() && place->slot == slot) words.erase(place);
}

void ValueRanges::forgetRecord(Level level) {
  std::erase_if(words, [&](const KnownWord& word) {
    return word.slot.base == recordAt(level) || word.fact.base == recordAt(level);
  });
  checked.reset(level);
}

void ValueRanges::doubtWords() {
  std::erase_if(words, [](const KnownWord& word) {
    return word.slot.base != Base::Display && (!word.wasPushed || isRecord(word.fact.base));
  });
  for (KnownWord& word : words) word.isGuess = word.slot.base != Base::Display;
}

bool ValueRanges::join(const ValueRanges& other, Joining how) {
  ValueRanges both{{},
                   {records.begin(),
                    std::mismatch(records.begin(), records.end(), other.records.begin(), other.records.end()).first},
                   how.hoistsChecks ? checked | other.checked
                   : how.isLoopHead ? checked
                                    : checked & other.checked};
  both.words.reserve(words.size());
  for (const KnownWord& word : words) {
    if (const auto kept = joined(word, other.find(word.slot), how)) both.words.push_back(*kept);
  }
  // A display entry that can wait no longer is written on the way here, and then names another record.
  for (const ValueRanges* side : {static_cast<const ValueRanges*>(this), &other}) {
    for (const KnownWord& word : side->words) {
      if (word.slot.base == Base::Display && word.isUnwritten && both.find(word.slot) == nullptr)
        both.forgetRecord(word.slot.offset);
    }
  }
  if (both == *this) return false;
  *this = std::move(both);
  return true;
}

}  // namespace c488::native
