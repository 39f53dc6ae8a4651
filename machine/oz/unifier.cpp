#include "machine/oz/unifier.h"

#include <algorithm>

#include "machine/oz/records.h"

namespace c488::oz {
namespace {

Value representative(Value value) {
  value = resolved(value);
  while (value.isObject() && value->isForwarded()) {
    // Halving the path keeps long chains of pairings from being walked again and again.
    if (value->forwardedTo()->isForwarded()) value->header = value->forwardedTo()->header;
    value = value->forwardedTo();
  }
  return value;
}

}  // namespace

bool Unifier::unifyOne(Value left, Value right) {
  if (left == right) return true;
  if (is(left, Kind::Unbound) || is(right, Kind::Unbound)) {
    // Of two variables, the one of lower rank is bound to the other, which keeps chains logarithmic.
    const bool bothUnbound = is(left, Kind::Unbound) && is(right, Kind::Unbound);
    const auto order = [](Value variable) { return std::pair(variable->isReadOnly(), variable->rank()); };
    if (bothUnbound ? order(left) > order(right) : !is(left, Kind::Unbound)) std::swap(left, right);
    if (bothUnbound && left->rank() == right->rank() && right->rank() < Object::maxRank)
      right->header += std::uint64_t{1} << Object::rankShift;
    bindings_.push_back({left.pointer(), left->content()});
    left->setKind(Kind::Bound);
    left->content() = right;
    return true;
  }
  if (!left.isObject() || !right.isObject() || left->kind() != right->kind()) return false;
  if (left->kind() == Kind::Float) return left->asFloat() == right->asFloat();
  if (left->kind() == Kind::BigInteger) return std::ranges::equal(left->slotsFrom(0), right->slotsFrom(0));
  if (!isStructure(left) || (left->kind() == Kind::Record && !haveSameShape(*left.pointer(), *right.pointer())))
    return false;

  for (std::size_t index = left->fields().size(); index-- > 0;)
    work_.emplace_back(left->fields()[index], right->fields()[index]);
  paired_.emplace_back(left.pointer(), left->header);
  left->header = right.bits();
  return true;
}

bool Unifier::unify(Value left, Value right) {
  bindings_.clear();
  work_.assign(1, {left, right});
  bool agree = true;
  for (pairsCompared_ = 0; agree && !work_.empty(); ++pairsCompared_) {
    clash_ = {representative(work_.back().first), representative(work_.back().second)};
    work_.pop_back();
    agree = unifyOne(clash_.first, clash_.second);
  }
  for (const auto& [object, header] : paired_) object->header = header;
  paired_.clear();
  return agree;
}

void Unifier::undo() {
  for (const Binding& binding : bindings_) {
    binding.variable->setKind(Kind::Unbound);
    binding.variable->content() = binding.waiters;
  }
}

}  // namespace c488::oz
