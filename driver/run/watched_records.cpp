#include <algorithm>

#include "driver/run/inspector.h"

// The inspector's view of a user's design: the shadow stack says which records there are, and what each word is.

namespace c488 {

Address Inspector::baseOf(const ShadowRecord& record) const {
  // Until its display entry is set, a record is drawn with the offsets that it is going to have.
  const RecordLayout* layout =
      record.hasSetDisplay || record.isScope ? nullptr : layouts_.of(map().routines[record.routine]);
  return layout != nullptr ? record.floor - layout->bottom : record.base;
}

std::vector<Frame> Inspector::watchedCalls(const Machine& machine, std::size_t most) const {
  std::vector<Frame> frames;
  Address pc = machine.registers.pc;
  Address end = machine.registers.msp;
  for (std::size_t index = shadow_->context().call; frames.size() < most;) {
    const ShadowRecord& record = shadow_->records()[index];
    const Span call = index > 0 ? shadow_->passageAt(record.callPassage).span : Span{};
    frames.push_back({record.routine, baseOf(record), pc, end, std::min(record.floor, end), call, index});
    if (index == 0) break;
    pc = record.branch;
    end = frames.back().floor;
    index = shadow_->records()[record.caller].call;
  }
  return frames;
}

std::span<const ShadowRecord> Inspector::recordsOf(const Frame& frame) const {
  const std::span<const ShadowRecord> from = shadow_->records().subspan(frame.record);
  const auto after = std::find_if(from.begin() + 1, from.end(), [](const ShadowRecord& each) { return !each.isScope; });
  return {from.begin(), after};
}

Field Inspector::fieldByOrigin(const WordOrigin& origin, Word offset) const {
  Field field{offset, 1, layouts_.roleOf(origin), nullptr, origin.number};
  if (field.role == SlotRole::Parameter) field.label = format("argument {}", origin.number);
  if (field.role != SlotRole::Unknown || origin.madeBy == DesignLine::None) return field;
  constexpr std::size_t longest = 18;
  const std::string_view comment = map().convention->commentOf(origin.madeBy);
  field.label = excerpt(comment.empty() ? map().convention->codeOf(origin.madeBy) : comment, longest);
  return field;
}

// A variable is drawn where the body will look for it, but only if that word is what it should be. Any other word is
// named for where it came from.
void Inspector::addWatchedFields(std::vector<Field>& fields, const Frame& frame, const ShadowRecord& record,
                                 Address end) const {
  std::map<Address, Field> declared;
  const ScopeId innermost = map().convention->scopesHaveLevels() ? record.scope : scopeOf(frame);
  for (const auto& [offset, variable] : localsOf(record.scope, innermost)) {
    const auto words = static_cast<Word>(variable->dimensions.words());
    declared.emplace(baseOf(record) + offset, Field{0, words, SlotRole::Local, variable});
  }
  const auto isFree = [&](Address first, Word words) {
    // Whatever an array could run into lies at one of its ends.
    constexpr Word reach = 64;
    for (Word index = 0; index < std::min(words, reach); ++index) {
      if (shadow_->isTaken(first + index, record) || shadow_->isTaken(first + words - 1 - index, record)) return false;
    }
    return true;
  };
  const std::vector<const VariableInfo*>& variables = variables_[record.scope];

  for (Address address = record.floor; address < end;) {
    const WordOrigin& origin = shadow_->originOf(address);
    Field field = fieldByOrigin(origin, address - frame.base);
    const auto local = declared.find(address);
    const bool hasLocals = record.stage != ShadowRecord::Stage::Entering || origin.role == SlotRole::Local;
    if (local != declared.end() && hasLocals && local->second.words <= end - address &&
        isFree(address, local->second.words)) {
      field = local->second;
      field.offset = address - frame.base;
    } else if (field.role == SlotRole::Parameter && origin.number <= std::ssize(variables) &&
               variables[origin.number - 1]->isParameter && variables[origin.number - 1]->offset == field.offset) {
      field.variable = variables[origin.number - 1];
    }
    address += field.words;
    const bool isNameless =
        field.variable == nullptr && (field.role == SlotRole::Local || field.role == SlotRole::Unknown);
    if (isNameless && !fields.empty() && fields.back().variable == nullptr && fields.back().role == field.role &&
        fields.back().label == field.label) {
      ++fields.back().words;
    } else {
      fields.push_back(std::move(field));
    }
  }
}

std::vector<Field> Inspector::watchedFields(const Frame& frame, bool withScopes) const {
  std::vector<Field> fields;
  const std::span<const ShadowRecord> records = recordsOf(frame);
  for (const ShadowRecord& record : withScopes ? records : records.first(1)) {
    const Address limit = &record != &records.back()                      ? (&record + 1)->floor
                          : record.stage == ShadowRecord::Stage::Entering ? frame.end
                                                                          : record.top;
    addWatchedFields(fields, frame, record, std::min(limit, frame.end));
  }
  return fields;
}

}  // namespace c488
