#include "machine/fast/op_stack.h"

namespace c488::fast {

using Kind = Value::Kind;

OpStack::OpStack(CodeCache& cache, OpWriter& writer, const Context& context, RoomGuard* room)
    : PendingStack(context.depth),
      cache_(cache),
      writer_(writer),
      anchor_(context.anchor),
      scopes_(context.scopes),
      verified_(roomPromised(context)),
      room_(room) {}

Room OpStack::roomPromised(const Context& context) {
  // Rounding up lets the blocks of one routine share the check that was made on entering it.
  constexpr Word grain = 32;
  return {context.anchor == noLevel ? context.depth : std::min(0, context.depth), (context.depth / grain + 2) * grain};
}

Word OpStack::settled() const {
  return scopes_.count > 0 ? std::min(PendingStack::settled(), scopes_.firstPosition) : PendingStack::settled();
}

void OpStack::requireRoom(Room room) {
  if (room.low >= verified_.low && room.high <= verified_.high) return;
  verified_ = {std::min(room.low, verified_.low), std::max(room.high, verified_.high)};
  if (room_ == nullptr) room_ = &writer_.add(CheckRoom{}).body.room;
  *room_ = RoomGuard::of(verified_, cache_.machine);
}

void OpStack::reach(Word depth) {
  requireRoom({depth, depth});
  if (!cache_.measuresPeak || depth <= checkpoint_.context.depth) return;
  if (peak_ == nullptr) peak_ = &writer_.add(CheckPeak{depth}).body;
  peak_->depth = std::max(peak_->depth, depth);
}

void OpStack::drop(Word count) {
  if (depth() - count < scopes_.firstPosition + scopes_.count) openScopes();
  PendingStack::drop(count);
}

void OpStack::checkpoint(Address pc, Word steps) {
  PendingStack::checkpoint(pc, steps);
  checkpoint_ = {pc, steps, context()};
  peak_ = nullptr;
  if (recorded_ == nullptr || opsWhenRecorded_ != cache_.ops.next()) recorded_ = cache_.records.add(checkpoint_);
  *recorded_ = checkpoint_;
  opsWhenRecorded_ = cache_.ops.next();
  writer_.setCheckpoint(recorded_);
}

Selector OpStack::selector() { return {writer_, cache_.machine, cache_.scratch, anchor_, settled()}; }

OpStack::Header OpStack::flushExceptHeader() {
  Selector values = selector();
  Header header;
  std::vector<Unpark> parked;
  Word position = floor();
  for (const Value* value : pending()) {
    if (value->is(Kind::Constant)) {
      header.constants.push_back({position, cache_.machine.memory.cellOf(value->number)});
    } else if (value->is(Kind::RecordAddress) && value->number == 0) {
      header.displays.push_back({position, &cache_.machine.displayEntries[value->level]});
    } else if (position < checkpoint_.context.depth && pending().size() > 1) {
      // A later value may yet bail, and the reference engine would need the word that is here.
      parked.push_back({values.park(*value), position});
    } else {
      values.push(*value, position);
    }
    ++position;
  }
  clearPending();
  for (const Unpark& word : parked) writer_.add(word);

  while (header.constants.size() > maxConstantWords || header.displays.size() > maxDisplayWords) {
    const std::size_t constants = std::min(header.constants.size(), maxConstantWords);
    const std::size_t displays = std::min(header.displays.size(), maxDisplayWords);
    writer_.fill(std::span(header.constants).last(constants), std::span(header.displays).last(displays));
    header.constants.resize(header.constants.size() - constants);
    header.displays.resize(header.displays.size() - displays);
  }
  return header;
}

void OpStack::flush() {
  const Header header = flushExceptHeader();
  if (!header.constants.empty() || !header.displays.empty()) writer_.fill(header.constants, header.displays);
}

void OpStack::enter(Level level, Word position) {
  openScopes();
  const Header header = flushExceptHeader();
  anchor_ = level;
  settle(-position);
  verified_ = roomPromised(context());
  const NewFrame frame{&cache_.machine.displayEntries[level], position, RoomGuard::of(verified_, cache_.machine)};
  room_ = &writer_.enter(frame, header.constants, header.displays);
  saved_ = header.displays;
  for (DisplayWord& word : saved_) word.position -= position;
  opsWhenEntered_ = cache_.ops.next();
}

bool OpStack::justSaved(Level level, Word offset) const {
  return opsWhenEntered_ == cache_.ops.next() && offset < settled() &&
         std::any_of(saved_.begin(), saved_.end(), [&](const DisplayWord& word) {
           return word.position == offset && word.entry == &cache_.machine.displayEntries[level];
         });
}

void OpStack::fill(Word value, Word count) { writer_.add(Repeat{depth(), count, cache_.machine.memory.cellOf(value)}); }

bool OpStack::deferScope(Level level) {
  const bool continues =
      level == scopes_.firstLevel + scopes_.count && depth() == scopes_.firstPosition + scopes_.count;
  if (level == anchor_ || (scopes_.count > 0 && !continues)) return false;
  // The saved entry, then the two words that DUPN takes.
  reach(depth() + 3);
  if (scopes_.count == 0) scopes_ = {level, depth(), 0};
  ++scopes_.count;
  settle(1);
  return true;
}

bool OpStack::cancelScope(Level level) {
  if (scopes_.count == 0 || !isEmpty() || level != scopes_.firstLevel + scopes_.count - 1 ||
      depth() != scopes_.firstPosition + scopes_.count) {
    return false;
  }
  settle(-1);
  if (--scopes_.count == 0) scopes_ = {};
  requireRoom({depth(), depth()});
  return true;
}

bool OpStack::defers(Level level) const {
  return level >= scopes_.firstLevel && level < scopes_.firstLevel + scopes_.count;
}

void OpStack::openScopes() {
  if (scopes_.count == 0) return;
  writer_.add(OpenScopes{&cache_.machine.displayEntries[scopes_.firstLevel], scopes_});
  scopes_ = checkpoint_.context.scopes = {};
  recorded_ = cache_.records.add(checkpoint_);
  opsWhenRecorded_ = cache_.ops.next();
  writer_.setCheckpoint(recorded_);
}

}  // namespace c488::fast
