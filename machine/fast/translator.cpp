#include "machine/fast/translator.h"

#include "machine/fast/idioms.h"
#include "machine/fast/pending_stack.h"

namespace c488::fast {
namespace {

using Kind = Value::Kind;

/// Runs a block's instructions on described values, and writes ops when one of them has an effect. It follows
/// constant branches, so a call flows straight into the routine.
class Translator {
 public:
  Translator(CodeCache& cache, Address start, const Context& context, RoomGuard* room)
      : cache_(cache),
        word_(cache.machine.shape.word),
        writer_(cache.ops),
        stack_(cache, writer_, context, room),
        pc_(start),
        callerLevel_(cache.likelyAnchor(start)) {}

  const Op* translate() {
    constexpr std::size_t maxBytesPerStep = 256;
    cache_.ops.reserve(maxBlockSteps * maxBytesPerStep);
    const auto* first = static_cast<const Op*>(cache_.ops.next());
    while (open_) {
      if (stack_.isEmpty()) stack_.checkpoint(pc_, steps_);
      visited_.push_back(pc_);
      const auto instruction = cache_.fetch(pc_);
      if (!instruction) {
        giveUp();
      } else if (steps_ >= maxBlockSteps / 2 || (steps_ >= maxBlockSteps / 4 && stack_.isEmpty())) {
        jumpTo(pc_);
      } else {
        cache_.suggestAnchor(pc_, anchor());
        translate(*instruction);
      }
    }
    return first;
  }

 private:
  void translate(const Instruction& instruction) {
    switch (instruction.opcode) {
      case Opcode::Push: return produce({Kind::Constant, instruction.first}, instruction);
      case Opcode::PushMt: return produce({Kind::StackAddress, stack_.depth()}, instruction);
      case Opcode::Addr: return address(instruction);
      case Opcode::Load: return produce({.kind = Kind::Loaded, .left = &stack_.pop()}, instruction);
      case Opcode::Store: return store(false);
      case Opcode::SetD: return setDisplay(instruction);
      case Opcode::Pop: return drop(1, 0);
      case Opcode::PopN: return popCounted();
      case Opcode::Dup: return duplicate();
      case Opcode::DupN: return repeat();
      case Opcode::Swap: return swapTop();
      case Opcode::Br: return branch();
      case Opcode::Bf: return branchIfFalse();
      case Opcode::Neg: return calculate(Opcode::Sub, stack_.make({Kind::Constant, 0}), stack_.pop());
      case Opcode::Add:
      case Opcode::Sub:
      case Opcode::Mul:
      case Opcode::Div:
      case Opcode::Eq:
      case Opcode::Lt: {
        const Value& right = stack_.pop();
        return calculate(instruction.opcode, stack_.pop(), right);
      }
      case Opcode::PrintC:
      case Opcode::PrintI: return print(instruction.opcode);
      case Opcode::Or:
      case Opcode::ReadC:
      case Opcode::ReadI:
      case Opcode::TraceOn:
      case Opcode::TraceOff: return interpret(instruction);
      case Opcode::Halt:
      case Opcode::ILimit: return giveUp();
    }
  }

  Level anchor() const { return stack_.context().anchor; }
  bool levelExists(Level level) const { return level >= 0 && level < cache_.machine.shape.display; }
  DisplayEntry* entryOf(Level level) const { return &cache_.machine.displayEntries[level]; }
  bool isNear(std::int64_t position) const { return std::abs(position) <= cache_.machine.shape.memory / 2 + 16384; }

  void advance(Idiom idiom = {1, 1}) {
    pc_ += idiom.words;
    steps_ += idiom.steps;
  }

  void commit() {
    stack_.flush();
    stack_.checkpoint(pc_, steps_);
  }

  /// Readies the top `count` values for an op with an effect: what is pending beneath them goes to memory first.
  template <std::size_t count>
  std::array<const Value*, count> takeOperands() {
    if (stack_.overlapsCheckpoint(count)) commit();
    std::array<const Value*, count> operands{};
    for (std::size_t index = count; index-- > 0;) operands[index] = &stack_.pop();
    stack_.flush();
    return operands;
  }

  void giveUp() {
    commit();
    writer_.bail();
    open_ = false;
  }

  void produce(const Value& value, const Instruction& instruction) {
    stack_.push(stack_.make(value));
    advance({instruction.length(), 1});
  }

  void address(const Instruction& instruction) {
    const Level level = instruction.first;
    if (!levelExists(level)) return giveUp();
    if (const auto scope = matchEmptyScope(cache_, pc_, level)) {
      commit();
      if (stack_.deferScope(level)) return advance(*scope);
    }
    if (const auto links = matchLinks(cache_, pc_); links && anchor() >= level) {
      commit();
      stack_.openScopes();
      FollowLinks rest = followLinks(*links);
      // A link that was pushed from the display a moment ago needs no following.
      if (level == anchor() && stack_.justSaved(level - 1, links->offset)) --rest.from;
      if (rest.from != rest.last) writer_.add(rest);
      return advance(*links);
    }
    if (stack_.defers(level)) stack_.openScopes();
    produce({Kind::RecordAddress, instruction.second, level}, instruction);
  }

  FollowLinks followLinks(const LinksIdiom& links) {
    stack_.reach(stack_.depth() + 1);
    return {entryOf(links.level), entryOf(links.level - links.count), links.offset, links.offset - stack_.settled()};
  }

  /// The stack position that `value` is the address of, if that is known.
  std::optional<Word> positionOf(const Value& value) {
    const bool known = value.is(Kind::StackAddress) || (value.is(Kind::RecordAddress) && value.level == anchor());
    if (!known || value.number > stack_.depth() + 1 || !isNear(value.number)) return std::nullopt;
    stack_.requireRoom({value.number, value.number});
    return value.number;
  }

  std::optional<Value> folded(Opcode opcode, const Value& left, const Value& right) {
    if (opcode != Opcode::Sub) return std::nullopt;
    if (left.is(Kind::StackAddress) && right.is(Kind::Constant)) {
      if (right.number < 0 || right.number > Memory::margin) return std::nullopt;
      const Value lower{Kind::StackAddress, left.number - right.number};
      return positionOf(lower) ? std::optional(lower) : std::nullopt;
    }
    if (left.is(Kind::StackAddress)) {
      if (const auto position = positionOf(right)) return Value{Kind::Constant, left.number - *position};
    }
    if (right.is(Kind::Constant) && isInteger(right.number, word_)) {
      // As an addition it can step a loop or shift a subscript.
      const Value& negated = stack_.make({Kind::Constant, -right.number});
      return Value{.kind = Kind::Calculated, .opcode = Opcode::Add, .left = &left, .right = &negated};
    }
    return std::nullopt;
  }

  void calculate(Opcode opcode, const Value& left, const Value& right) {
    const Value plain{.kind = Kind::Calculated, .opcode = opcode, .left = &left, .right = &right};
    stack_.push(stack_.make(folded(opcode, left, right).value_or(plain)));
    advance();
  }

  void store(bool swapped) {
    auto [address, value] = takeOperands<2>();
    if (swapped) std::swap(address, value);
    stack_.selector().store(*address, *value);
    advance(swapped ? Idiom{2, 2} : Idiom{1, 1});
  }

  void print(Opcode opcode) {
    const auto [value] = takeOperands<1>();
    stack_.selector().print(opcode, *value);
    advance();
  }

  void interpret(const Instruction& instruction) {
    const OpcodeInfo& info = infoOf(instruction.opcode);
    commit();
    stack_.openScopes();
    stack_.requireRoom({stack_.depth() - info.pops, stack_.depth() + info.pushes});
    writer_.add(Interpret{instruction, stack_.depth()});
    stack_.settle(info.pushes - info.pops);
    advance();
  }

  void drop(Word count, Word countWords) {
    if (!stack_.canDrop(count + countWords)) commit();
    stack_.drop(count + countWords);
    advance();
  }

  void popCounted() {
    const Value& count = stack_.peek();
    if (!count.is(Kind::Constant) || count.number < 0 || !isNear(std::int64_t{stack_.depth()} - count.number)) {
      return giveUp();
    }
    drop(count.number, 1);
  }

  void duplicate() {
    if (const auto check = matchSubscriptCheck(cache_, pc_)) {
      stack_.reach(stack_.depth() + SubscriptCheck::scratchWords);
      stack_.push(stack_.make({.kind = Kind::Index, .left = &stack_.pop(), .bounds = check->bounds}));
      return advance(*check);
    }
    if (stack_.peek().mayFault()) commit();
    const Value& value = stack_.pop();
    stack_.push(value);
    stack_.push(value);
    advance();
  }

  void repeat() {
    const Value& count = stack_.peek();
    const Value& value = stack_.peek(1);
    if (!count.is(Kind::Constant) || !value.is(Kind::Constant) || count.number < 0 ||
        !isNear(std::int64_t{stack_.depth()} + count.number)) {
      return giveUp();
    }
    stack_.drop(2);
    stack_.repeat(value.number, count.number);
    advance();
  }

  void swapTop() {
    const auto next = cache_.fetch(pc_ + 1);
    if (next == Instruction{Opcode::Store}) return store(true);
    // Pending values are computed from the bottom up, so one that may fault must not move up.
    const bool compares = next == Instruction{Opcode::Lt};
    if (!compares && stack_.peek(1).mayFault()) commit();
    const Value& upper = stack_.pop();
    const Value& lower = stack_.pop();
    advance();
    if (compares) return calculate(Opcode::Lt, upper, lower);
    stack_.push(upper);
    stack_.push(lower);
  }

  void setDisplay(const Instruction& instruction) {
    const Level level = instruction.first;
    const Idiom itself{instruction.length(), 1};
    if (!levelExists(level)) return giveUp();
    if (stack_.cancelScope(level)) return advance(itself);
    if (const auto position = positionOf(stack_.peek()); position) {
      if (stack_.overlapsCheckpoint(1)) commit();
      stack_.pop();
      callerLevel_ = cache_.enteredFrom[level] = anchor();
      stack_.enter(level, *position);
      advance(itself);
      enteredAt_ = steps_;
      return;
    }

    Leave leave = beginLeave();
    leave.restore = {entryOf(level), stack_.pop().number};
    advance(itself);
    if (anchor() != noLevel && anchor() != level && stack_.isEmpty()) {
      writer_.add(leave.restore);
      return;
    }
    finishRestore(leave, level);
  }

  /// Leaves a word from memory on top of the stack, and at most one pending beneath it, which the op moves.
  Leave beginLeave() {
    const auto& pending = stack_.pending();
    if (pending.size() > 2 ||
        !std::all_of(pending.begin(), pending.end(), [](const Value* value) { return value->is(Kind::Stacked); })) {
      commit();
    }
    stack_.openScopes();
    Leave leave{};
    if (pending.size() == 2) {
      leave.moveFrom = pending.front()->number;
      leave.moveTo = stack_.depth() - 2;
    }
    return leave;
  }

  /// Takes in the links, pops and return that follow a SETD.
  void finishRestore(Leave& leave, Level level) {
    if (const auto links = matchLinks(cache_, pc_); links && links->level == level) {
      leave.links = followLinks(*links);
      advance(*links);
    }
    Word count = 0;
    if (const auto dropped = matchDrop(cache_, pc_, count)) {
      stack_.reach(stack_.depth() + dropped->steps - 1);
      stack_.drop(count);
      advance(*dropped);
    }
    if (stack_.isEmpty()) leave.moveFrom = leave.moveTo;
    if (stack_.isEmpty() && cache_.fetch(pc_) == Instruction{Opcode::Br}) return finishReturn(leave);
    if (!cache_.holds(pc_)) {
      writer_.bail();
      open_ = false;
      return;
    }
    if (cache_.likelyAnchor(pc_) == noLevel) {
      const auto outer = cache_.enteredFrom.find(level);
      const bool closesScope = anchor() == level && outer != cache_.enteredFrom.end();
      cache_.suggestAnchor(pc_, closesScope ? outer->second : callerLevel_);
    }
    leave.target = pc_;
    finishLeave(leave, false);
  }

  void finishReturn(Leave& leave) {
    leave.target = stack_.pop().number;
    advance();
    finishLeave(leave, true);
  }

  void finishLeave(Leave& leave, bool returns) {
    leave.depth = stack_.depth();
    leave.steps = steps_;
    writer_.leave(leave, returns);
    open_ = false;
  }

  bool isTarget(const Value& value) const { return value.is(Kind::Constant) && cache_.holds(value.number); }

  void branch() {
    if (!isTarget(stack_.peek())) {
      // A return address that is loaded from the top of the record is that word itself.
      const Value& top = stack_.peek();
      if (top.is(Kind::Loaded) && top.left->is(Kind::RecordAddress) && top.left->level == anchor() &&
          top.left->number == stack_.depth() - 2 && top.left->number < stack_.settled() &&
          stack_.pending().size() == 1) {
        stack_.requireRoom({top.left->number, top.left->number});
        stack_.push(stack_.make({Kind::Stacked, stack_.pop().left->number}));
      }
      Leave leave = beginLeave();
      return finishReturn(leave);
    }
    // This may be a call, whose return will want to know the caller's level.
    constexpr Word pushesBeforeCall = 2;
    if (cache_.holds(pc_ + 1)) {
      cache_.suggestAnchor(pc_ + 1, steps_ - enteredAt_ <= pushesBeforeCall ? callerLevel_ : anchor());
      cache_.at(pc_ + 1).followsBranch = true;
    }
    ++steps_;
    pc_ = stack_.pop().number;
  }

  void branchIfFalse() {
    if (!isTarget(stack_.peek()) || !cache_.holds(pc_ + 1)) return giveUp();
    Address away = stack_.peek().number;
    Address onward = pc_ + 1;
    const Value& condition = *takeOperandsOfBranch();
    ++steps_;
    if (condition.is(Kind::Constant)) {
      pc_ = condition.number == 0 ? away : onward;
      return;
    }
    // The way back into a loop's body becomes the taken branch, so that the loop is tested at its foot.
    const bool inverted = isTranslated(onward);
    if (inverted) std::swap(away, onward);
    link(stack_.selector().branch(condition, inverted), away);
    pc_ = onward;
    if (isTranslated(onward)) jumpTo(onward);
  }

  const Value* takeOperandsOfBranch() {
    stack_.requireRoom(PendingStack::roomPromised({anchor(), stack_.depth() - 2, {}}));
    return takeOperands<2>()[0];
  }

  bool isTranslated(Address address) const {
    return std::find(visited_.begin(), visited_.end(), address) != visited_.end() ||
           cache_.findBlock(address, stack_.context()) != nullptr;
  }

  void jumpTo(Address target) {
    commit();
    stack_.requireRoom(PendingStack::roomPromised(stack_.context()));
    link(writer_.add(Jump{}).body.link, target);
    open_ = false;
  }

  void link(Link& link, Address target) {
    const Checkpoint* arrival = cache_.records.add(Checkpoint{target, 0, stack_.context()});
    link = {cache_.records.add(OpWith<Stub>{{stopAt<Stop::Unlinked>, arrival}, {&link}}), steps_};
    cache_.suggestAnchor(target, anchor());
  }

  CodeCache& cache_;
  WordSize word_;
  OpWriter writer_;
  PendingStack stack_;
  Address pc_;
  Word steps_ = 0;
  bool open_ = true;
  std::vector<Address> visited_;
  Level callerLevel_;
  Word enteredAt_ = -maxBlockSteps;
};

}  // namespace

const Op* translateBlock(CodeCache& cache, Address address, const Context& context) {
  const Op* first = Translator(cache, address, context, nullptr).translate();
  cache.addBlock(address, context, first);
  return first;
}

const Entry& translateEntry(CodeCache& cache, bool anchored) {
  const Machine& machine = cache.machine;
  const Address pc = machine.registers.pc;
  const Level level = cache.likelyAnchor(pc);
  Context context;
  if (anchored && level != noLevel && machine.display(level) >= machine.bottom &&
      !(cache.at(pc).followsBranch && restoresDisplayFirst(cache, pc))) {
    context = {level, machine.registers.msp - machine.display(level), {}};
  }
  const DisplayEntry* anchor = context.anchor == noLevel ? nullptr : &machine.displayEntries[level];
  Entry& entry =
      cache.addEntry(pc, {nullptr, anchor, context.depth, RoomGuard::of(PendingStack::roomPromised(context), machine)});
  entry.first = Translator(cache, pc, context, &entry.room).translate();
  return entry;
}

}  // namespace c488::fast
