#include "machine/fast/pending_stack.h"

namespace c488::fast {

using Kind = Value::Kind;

PendingStack::PendingStack(CodeCache& cache, OpWriter& writer, const Context& context, RoomGuard* room)
    : cache_(cache),
      writer_(writer),
      context_(context),
      lowWater_(context.depth),
      verified_(roomPromised(context)),
      room_(room) {}

Room PendingStack::roomPromised(const Context& context) {
  // Rounding up lets the blocks of one routine share the check that was made on entering it.
  constexpr Word grain = 32;
  return {context.anchor == noLevel ? context.depth : std::min(0, context.depth), (context.depth / grain + 2) * grain};
}

Word PendingStack::settled() const {
  return context_.scopes.count > 0 ? std::min(lowWater_, context_.scopes.firstPosition) : lowWater_;
}

void PendingStack::requireRoom(Room room) {
  if (room.low >= verified_.low && room.high <= verified_.high) return;
  verified_ = {std::min(room.low, verified_.low), std::max(room.high, verified_.high)};
  if (room_ == nullptr) room_ = &writer_.add(CheckRoom{}).body.room;
  *room_ = RoomGuard::of(verified_, cache_.machine);
}

void PendingStack::reach(Word depth) {
  requireRoom({depth, depth});
  if (!cache_.measuresPeak || depth <= checkpoint_.context.depth) return;
  if (peak_ == nullptr) peak_ = &writer_.add(CheckPeak{depth}).body;
  peak_->depth = std::max(peak_->depth, depth);
}

const Value& PendingStack::peek(Word below) {
  const auto count = static_cast<Word>(pending_.size());
  return below < count ? *pending_[count - 1 - below] : make({Kind::Stacked, depth() - 1 - below});
}

void PendingStack::push(const Value& value) {
  const bool alreadyThere = isEmpty() && value.is(Kind::Stacked) && value.number == depth();
  if (!alreadyThere) pending_.push_back(&value);
  reach(++context_.depth);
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
  const DeferredScopes& scopes = context_.scopes;
  if (depth() - count < scopes.firstPosition + scopes.count) openScopes();
  pending_.resize(pending_.size() - std::min<std::size_t>(count, pending_.size()));
  context_.depth -= count;
  lowWater_ = std::min(lowWater_, depth());
  requireRoom({depth(), depth()});
}

void PendingStack::checkpoint(Address pc, Word steps) {
  checkpoint_ = {pc, steps, context_};
  lowWater_ = depth();
  peak_ = nullptr;
  if (recorded_ == nullptr || opsWhenRecorded_ != cache_.ops.next()) recorded_ = cache_.records.add(checkpoint_);
  *recorded_ = checkpoint_;
  opsWhenRecorded_ = cache_.ops.next();
  writer_.setCheckpoint(recorded_);
}

bool PendingStack::overlapsCheckpoint(Word count) const {
  return std::ssize(pending_) > count && floor() < checkpoint_.context.depth;
}

Selector PendingStack::selector() { return {writer_, cache_.machine, cache_.scratch, context_.anchor, settled()}; }

PendingStack::Header PendingStack::flushExceptHeader() {
  Selector values = selector();
  Header header;
  std::vector<Unpark> parked;
  Word position = floor();
  for (const Value* value : pending_) {
    if (value->is(Kind::Constant)) {
      header.constants.push_back({position, cache_.machine.memory.cellOf(value->number)});
    } else if (value->is(Kind::RecordAddress) && value->number == 0) {
      header.displays.push_back({position, &cache_.machine.displayEntries[value->level]});
    } else if (position < checkpoint_.context.depth && pending_.size() > 1) {
      // A later value may yet bail, and the reference engine would need the word that is here.
      parked.push_back({values.park(*value), position});
    } else {
      values.push(*value, position);
    }
    ++position;
  }
  pending_.clear();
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

void PendingStack::flush() {
  const Header header = flushExceptHeader();
  if (!header.constants.empty() || !header.displays.empty()) writer_.fill(header.constants, header.displays);
}

void PendingStack::enter(Level level, Word position) {
  openScopes();
  const Header header = flushExceptHeader();
  context_ = {level, depth() - position, {}};
  verified_ = roomPromised(context_);
  const NewFrame frame{&cache_.machine.displayEntries[level], position, RoomGuard::of(verified_, cache_.machine)};
  room_ = &writer_.enter(frame, header.constants, header.displays);
  saved_ = header.displays;
  for (DisplayWord& word : saved_) word.position -= position;
  opsWhenEntered_ = cache_.ops.next();
}

bool PendingStack::justSaved(Level level, Word offset) const {
  return opsWhenEntered_ == cache_.ops.next() && offset < settled() &&
         std::any_of(saved_.begin(), saved_.end(), [&](const DisplayWord& word) {
           return word.position == offset && word.entry == &cache_.machine.displayEntries[level];
         });
}

void PendingStack::repeat(Word value, Word count) {
  reach(depth() + count);
  if (static_cast<std::size_t>(count) <= maxConstantWords) {
    for (Word copy = 0; copy < count; ++copy) push(make({Kind::Constant, value}));
    return flush();
  }
  flush();
  writer_.add(Repeat{depth(), count, cache_.machine.memory.cellOf(value)});
  context_.depth += count;
}

void PendingStack::settle(Word change) { context_.depth += change; }

bool PendingStack::deferScope(Level level) {
  DeferredScopes& scopes = context_.scopes;
  const bool continues = level == scopes.firstLevel + scopes.count && depth() == scopes.firstPosition + scopes.count;
  if (level == context_.anchor || (scopes.count > 0 && !continues)) return false;
  // The saved entry, then the two words that DUPN takes.
  reach(depth() + 3);
  if (scopes.count == 0) scopes = {level, depth(), 0};
  ++scopes.count;
  ++context_.depth;
  return true;
}

bool PendingStack::cancelScope(Level level) {
  DeferredScopes& scopes = context_.scopes;
  if (scopes.count == 0 || !isEmpty() || level != scopes.firstLevel + scopes.count - 1 ||
      depth() != scopes.firstPosition + scopes.count) {
    return false;
  }
  --context_.depth;
  if (--scopes.count == 0) scopes = {};
  requireRoom({depth(), depth()});
  return true;
}

bool PendingStack::defers(Level level) const {
  return level >= context_.scopes.firstLevel && level < context_.scopes.firstLevel + context_.scopes.count;
}

void PendingStack::openScopes() {
  if (context_.scopes.count == 0) return;
  writer_.add(OpenScopes{&cache_.machine.displayEntries[context_.scopes.firstLevel], context_.scopes});
  context_.scopes = checkpoint_.context.scopes = {};
  recorded_ = cache_.records.add(checkpoint_);
  opsWhenRecorded_ = cache_.ops.next();
  writer_.setCheckpoint(recorded_);
}

}  // namespace c488::fast
