#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

#include "machine/oz/value.h"

namespace c488::oz {

inline constexpr Value nilAtom = Value::atom(AtomId{0});
inline constexpr Value consAtom = Value::atom(AtomId{1});
inline constexpr Value pairAtom = Value::atom(AtomId{2});
inline constexpr Value unitName = Value::name(OzName::Unit);

class Atoms {
 public:
  Atoms() {
    for (const std::string_view spelling : {"nil", "|", "#"}) intern(spelling);
  }

  Value intern(std::string_view spelling) {
    if (const auto found = ids_.find(spelling); found != ids_.end()) return Value::atom(found->second);
    const auto id = static_cast<AtomId>(spellings_.size());
    ids_.emplace(spellings_.emplace_back(spelling), id);
    return Value::atom(id);
  }

  const std::string& spelling(Value atom) const { return spellings_[static_cast<std::size_t>(atom.asAtom())]; }
  const std::deque<std::string>& all() const { return spellings_; }

  /// The order of a record's features: integers, then atoms by spelling, then names.
  bool precedes(Value left, Value right) const {
    const auto rank = [](Value feature) { return feature.isSmall() ? 0 : feature.isAtom() ? 1 : 2; };
    if (rank(left) != rank(right)) return rank(left) < rank(right);
    if (left.isAtom()) return spelling(left) < spelling(right);
    return left.isSmall() ? left.asSmall() < right.asSmall() : left.asName() < right.asName();
  }

 private:
  std::deque<std::string> spellings_;
  std::unordered_map<std::string_view, AtomId> ids_;
};

}  // namespace c488::oz
