#include "machine/oz/atoms.h"

#include "machine/oz/integers.h"

namespace c488::oz {
namespace {

/// With about what the tables spend on each.
std::size_t bytesOfAtom(std::string_view spelling) { return spelling.size() + 96; }

}  // namespace

Value Atoms::intern(std::string_view spelling) {
  if (const auto found = ids_.find(spelling); found != ids_.end()) return Value::atom(found->second);
  if (free_.empty()) {
    free_.push_back(static_cast<AtomId>(spellings_.size()));
    spellings_.emplace_back();
    uses_.emplace_back();
  }
  const AtomId id = free_.back();
  free_.pop_back();
  uses_[static_cast<std::size_t>(id)] = Use::Unmarked;
  ids_.emplace(spellings_[static_cast<std::size_t>(id)] = spelling, id);
  bytes_ += bytesOfAtom(spelling);
  return Value::atom(id);
}

void Atoms::adopt(const Atoms& written) {
  for (const std::string& spelling : written.spellings_) intern(spelling);
  permanent_ = spellings_.size();
  bytes_ = 0;
}

bool Atoms::precedes(Value left, Value right) const {
  if (left.isSmall() && right.isSmall()) return left.asSmall() < right.asSmall();
  const auto rank = [](Value feature) { return isInteger(feature) ? 0 : feature.isAtom() ? 1 : 2; };
  if (rank(left) != rank(right)) return rank(left) < rank(right);
  if (left.isAtom()) return spelling(left) < spelling(right);
  return left.isName() ? left.asName() < right.asName() : integers::compare(left, right) < 0;
}

void Atoms::sweep() {
  for (std::size_t index = permanent_; index < uses_.size(); ++index) {
    if (uses_[index] == Use::Unmarked) {
      bytes_ -= bytesOfAtom(spellings_[index]);
      ids_.erase(spellings_[index]);
      std::string().swap(spellings_[index]);
      free_.push_back(static_cast<AtomId>(index));
    }
    uses_[index] = uses_[index] == Use::Marked ? Use::Unmarked : Use::Free;
  }
}

}  // namespace c488::oz
