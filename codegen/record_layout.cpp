#include "codegen/record_layout.h"

namespace c488 {

RecordLayout::RecordLayout(std::initializer_list<SlotRole> parts, SlotRole origin, Word parameters, ArgumentOrder order)
    : parameters_(parameters), order_(order) {
  Word next = 0;
  for (const SlotRole part : parts) {
    offsets_[index(part)] = next;
    next += part == SlotRole::Parameter ? parameters : 1;
  }
  offsets_[index(SlotRole::Local)] = next;
  bottom_ = -offsetOf(origin);
  for (Word& offset : offsets_) {
    if (offset != absent) offset += bottom_;
  }
}

Word RecordLayout::parameterOffset(Word number) const {
  return offsetOf(SlotRole::Parameter) + (order_ == ArgumentOrder::FirstToLast ? number : parameters_ - 1 - number);
}

SlotRole RecordLayout::roleAt(Word offset) const {
  if (offset >= offsetOf(SlotRole::Local)) return SlotRole::Local;
  for (std::size_t role = 0; role < index(SlotRole::Parameter); ++role) {
    if (offsets_[role] == offset) return static_cast<SlotRole>(role);
  }
  return SlotRole::Parameter;
}

}  // namespace c488
