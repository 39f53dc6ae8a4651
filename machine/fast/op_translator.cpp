#include "machine/fast/op_translator.h"

#include "machine/fast/op_stack.h"
#include "machine/fast/translator.h"

namespace c488::fast {
namespace {

using Kind = Value::Kind;

/// Makes a block of ops. It follows constant branches, so a call flows straight into the routine.
class OpTranslator final : Translator {
 public:
  /// An entry starts where the engine has just declined to use native code, so it passes a gate there.
  OpTranslator(CodeCache& cache, OpWriter& writer, OpStack& stack, Address start, bool isEntry)
      : Translator(cache, stack, start),
        writer_(writer),
        stack_(stack),
        callerLevel_(cache.likelyAnchor(start)),
        isEntry_(isEntry) {}

  using Translator::translateBlock;

 private:
  bool intervene(const Instruction& next) override {
    visited_.push_back(pc);
    if (cache.at(pc).isGate && (steps > 0 || !isEntry_)) {
      commit();
      writer_.stop<Stop::Gate>();
      isOpen = false;
      return true;
    }
    if (steps >= maxBlockSteps / 2 || (steps >= maxBlockSteps / 4 && stack_.isEmpty())) {
      jumpTo(pc);
      return true;
    }
    cache.suggestAnchor(pc, anchor());
    return next.opcode == Opcode::Addr && levelExists(next.first) && takeIdiom(next.first);
  }

  bool isNear(std::int64_t position) const override {
    return std::abs(position) <= cache.machine.shape.memory / 2 + 16384;
  }

  void bail() override {
    writer_.stop<Stop::Bailed>();
    isOpen = false;
  }

  Level anchor() const { return stack_.context().anchor; }
  DisplayEntry* entryOf(Level level) const { return &cache.machine.displayEntries[level]; }
  /// For the runs of instructions that start with an ADDR of this level.
  bool takeIdiom(Level level) {
    if (const auto scope = matchEmptyScope(cache, pc, level)) {
      commit();
      if (stack_.deferScope(level)) {
        advance(*scope);
        return true;
      }
    }
    if (const auto links = matchLinks(cache, pc); links && anchor() >= level) {
      commit();
      stack_.openScopes();
      FollowLinks rest = followLinks(*links);
      // A link that was pushed from the display a moment ago needs no following.
      if (level == anchor() && stack_.justSaved(level - 1, links->offset)) --rest.from;
      if (rest.from != rest.last) writer_.add(rest);
      advance(*links);
      return true;
    }
    if (stack_.defers(level)) stack_.openScopes();
    return false;
  }

  FollowLinks followLinks(const LinksIdiom& links) {
    stack_.reach(stack_.depth() + 1);
    return {entryOf(links.level), entryOf(links.level - links.count), links.offset, links.offset - stack_.settled()};
  }

  std::optional<Word> positionOf(const Value& value) override {
    const bool known = value.is(Kind::StackAddress) || (value.is(Kind::RecordAddress) && value.level == anchor());
    if (!known || value.number > stack_.depth() + 1 || !isNear(value.number)) return std::nullopt;
    stack_.requireRoom({value.number, value.number});
    return value.number;
  }

  void interpret(const Instruction& instruction) override {
    const OpcodeInfo& info = infoOf(instruction.opcode);
    commit();
    stack_.openScopes();
    stack_.requireRoom({stack_.depth() - info.pops, stack_.depth() + info.pushes});
    writer_.add(Interpret{instruction, stack_.depth()});
    stack_.settle(info.pushes - info.pops);
    advance();
  }

  void setDisplay(const Instruction& instruction) override {
    const Level level = instruction.first;
    const Idiom itself{instruction.length(), 1};
    if (stack_.cancelScope(level)) return advance(itself);
    if (const auto position = positionOf(stack_.peek()); position) {
      if (stack_.overlapsCheckpoint(1)) commit();
      stack_.pop();
      callerLevel_ = cache.enteredFrom[level] = anchor();
      stack_.enter(level, *position);
      advance(itself);
      enteredAt_ = steps;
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
    if (const auto links = matchLinks(cache, pc); links && links->level == level) {
      leave.links = followLinks(*links);
      advance(*links);
    }
    Word count = 0;
    if (const auto dropped = matchDrop(cache, pc, count)) {
      stack_.reach(stack_.depth() + dropped->steps - 1);
      stack_.drop(count);
      advance(*dropped);
    }
    if (stack_.isEmpty()) leave.moveFrom = leave.moveTo;
    if (stack_.isEmpty() && cache.fetch(pc) == Instruction{Opcode::Br}) return finishReturn(leave);
    if (!cache.holds(pc)) return bail();
    if (cache.likelyAnchor(pc) == noLevel) {
      const auto outer = cache.enteredFrom.find(level);
      const bool closesScope = anchor() == level && outer != cache.enteredFrom.end();
      cache.suggestAnchor(pc, closesScope ? outer->second : callerLevel_);
    }
    leave.target = pc;
    finishLeave(leave, false);
  }

  void finishReturn(Leave& leave) {
    leave.target = stack_.pop().number;
    advance();
    finishLeave(leave, true);
  }

  void finishLeave(Leave& leave, bool returns) {
    leave.depth = stack_.depth();
    leave.steps = steps;
    writer_.leave(leave, returns);
    isOpen = false;
  }

  void branch() override {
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
    if (cache.holds(pc + 1)) {
      cache.suggestAnchor(pc + 1, steps - enteredAt_ <= pushesBeforeCall ? callerLevel_ : anchor());
      cache.at(pc + 1).followsBranch = true;
    }
    ++steps;
    pc = stack_.pop().number;
  }

  void branchIfFalse() override {
    if (!isTarget(stack_.peek()) || !cache.holds(pc + 1)) return giveUp();
    Address away = stack_.peek().number;
    Address onward = pc + 1;
    const Value& condition = *takeOperandsOfBranch();
    ++steps;
    if (condition.is(Kind::Constant)) {
      pc = condition.number == 0 ? away : onward;
      return;
    }
    // The way back into a loop's body becomes the taken branch, so that the loop is tested at its foot.
    const bool inverted = isTranslated(onward);
    if (inverted) std::swap(away, onward);
    link(stack_.selector().branch(condition, inverted), away);
    pc = onward;
    if (isTranslated(onward)) jumpTo(onward);
  }

  const Value* takeOperandsOfBranch() {
    stack_.requireRoom(OpStack::roomPromised({anchor(), stack_.depth() - 2, {}}));
    return takeOperands<2>()[0];
  }

  bool isTranslated(Address address) const {
    return std::find(visited_.begin(), visited_.end(), address) != visited_.end() ||
           cache.findBlock(address, stack_.context()) != nullptr;
  }

  void jumpTo(Address target) {
    commit();
    stack_.requireRoom(OpStack::roomPromised(stack_.context()));
    link(writer_.add(Jump{}).body.link, target);
    isOpen = false;
  }

  void link(Link& link, Address target) {
    const Checkpoint* arrival = cache.records.add(Checkpoint{target, 0, stack_.context()});
    link = {cache.records.add(OpWith<Stub>{{stopAt<Stop::Unlinked>, arrival}, {&link}}), steps};
    cache.suggestAnchor(target, anchor());
  }

  OpWriter& writer_;
  OpStack& stack_;
  std::vector<Address> visited_;
  Level callerLevel_;
  Word enteredAt_ = -maxBlockSteps;
  bool isEntry_;
};

/// `room` is the guard of an entry.
const Op* makeOps(CodeCache& cache, Address start, const Context& context, RoomGuard* room) {
  constexpr std::size_t maxBytesPerStep = 256;
  cache.ops.reserve(maxBlockSteps * maxBytesPerStep);
  const auto* first = static_cast<const Op*>(cache.ops.next());
  OpWriter writer(cache.ops);
  OpStack stack(cache, writer, context, room);
  OpTranslator(cache, writer, stack, start, room != nullptr).translateBlock();
  return first;
}

}  // namespace

const Op* translateBlock(CodeCache& cache, Address address, const Context& context) {
  const Op* first = makeOps(cache, address, context, nullptr);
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
      cache.addEntry(pc, {nullptr, anchor, context.depth, RoomGuard::of(OpStack::roomPromised(context), machine)});
  entry.first = makeOps(cache, pc, context, &entry.room);
  return entry;
}

}  // namespace c488::fast
