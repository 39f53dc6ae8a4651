#include "machine/fast/pending_stack.h"

#include <algorithm>

namespace c488::fast {

using Kind = Value::Kind;

int PendingStack::registersNeeded() const {
  int needed = 0;
  int held = 0;
  for (const Value* value : pending_) {
    needed = std::max(needed, held + value->registersNeeded);
    held += value->registersHeld();
  }
  return needed;
}

const Value& PendingStack::make(const Value& formula) {
  Value& value = values_.emplace_back(formula);
  value.registersNeeded = value.registersHeld();
  int held = 0;
  for (const Value* operand : {value.left, value.right}) {
    if (operand == nullptr) continue;
    value.height = std::max(value.height, operand->height + 1);
    value.registersNeeded = std::max(value.registersNeeded, held + operand->registersNeeded);
    held += operand->registersHeld();
  }
  return value;
}

const Value& PendingStack::peek(Word below) {
  const auto count = static_cast<Word>(pending_.size());
  return below < count ? *pending_[count - 1 - below] : make({Kind::Stacked, depth() - 1 - below});
}

void PendingStack::push(const Value& value) {
  const bool alreadyThere = isEmpty() && value.is(Kind::Stacked) && value.number == depth();
  if (!alreadyThere) pending_.push_back(&value);
  reach(++depth_);
}

const Value& PendingStack::pop() {
  const Value& value = peek();
  drop(1);
  return value;
}

bool PendingStack::canDrop(Word count) const {
  const auto dropped = std::min<std::ptrdiff_t>(count, std::ssize(pending_));
  return std::none_of(pending_.end() - dropped, pending_.end(), [](const Value* value) { return value->mayFault(); });
}

void PendingStack::drop(Word count) {
  pending_.resize(pending_.size() - std::min<std::size_t>(count, pending_.size()));
  depth_ -= count;
  lowWater_ = std::min(lowWater_, depth_);
  requireRoom({depth_, depth_});
}

void PendingStack::checkpoint(Address /*pc*/, Word /*steps*/) { lowWater_ = checkpointDepth_ = depth_; }

bool PendingStack::overlapsCheckpoint(Word count) const {
  return std::ssize(pending_) > count && floor() < checkpointDepth_;
}

void PendingStack::repeat(Word value, Word count) {
  reach(depth_ + count);
  for (Word copy = 0; copy < count && count <= fewCopies; ++copy) push(make({Kind::Constant, value}));
  flush();
  if (count <= fewCopies) return;
  fill(value, count);
  depth_ += count;
}

}  // namespace c488::fast
