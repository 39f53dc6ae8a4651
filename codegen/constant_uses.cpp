#include "codegen/constant_uses.h"

#include <algorithm>
#include <utility>

#include "codegen/symbolic_state.h"
#include "machine/opcode.h"

namespace c488 {
namespace {

class UseFinder {
 public:
  UseFinder(const Image& image, const ImageWords& words) : image_(image), words_(words) {
    for (const Segment& segment : image.segments) {
      stepsForAPath_ += 4 * std::ssize(segment.words);
      workLeft_ += 100 * std::ssize(segment.words);
    }
  }

  UsesInCode run() {
    explore({Path::Certain, image_.pc, image_.msp});
    std::erase_if(uses_.data, [&](Address address) { return wordsRun_.contains(address); });
    // A routine that nobody calls has calls of its own, and an edit may bring it to life.
    const Address midStack = image_.msp + (image_.mlp - image_.msp) / 2;
    for (const Address address : words_.instructions(uses_.data)) {
      if (!wordsRun_.contains(address)) explore({Path::Detached, address, midStack});
    }
    return std::move(uses_);
  }

 private:
  using Kind = SymbolicWord::Kind;
  using Path = SymbolicState::Path;
  using Use = bool ConstantUses::*;
  /// The holders of the constants on the stack that may be return addresses. It stands for the calls under way.
  using Context = std::set<Address>;

  /// The shallowest calls go first, so that a tangle of recursion cannot use up the work that the rest needs.
  void explore(SymbolicState start) {
    waiting_.emplace(0, std::move(start));
    while (!waiting_.empty() && workLeft_ > 0) {
      state_ = std::move(waiting_.extract(waiting_.begin()).mapped());
      for (std::int64_t steps = 0; steps < stepsForAPath_ && step(); ++steps) --workLeft_;
    }
    waiting_.clear();
  }

  Context context() {
    Context holders;
    for (const auto& [address, word] : state_.memory) {
      if (address >= state_.msp) break;
      if (word.kind != Kind::Constant || !words_.followsBrOrHalt(*word.value)) continue;
      if (const ConstantUses& uses = uses_.constants[word.holder]; !uses.asNumber && !uses.inSum)
        holders.insert(word.holder);
    }
    workLeft_ -= std::ssize(state_.memory);
    return holders;
  }

  /// Each test is followed once in each context. There are only so many of those, so loops and recursion end.
  void goBothWays(std::optional<Address> target) {
    const Context calls = context();
    if (!forks_.emplace(state_.pc, calls).second) return;
    state_.path = std::max(state_.path, Path::Possible);
    state_.memory.erase(state_.memory.lower_bound(state_.msp), state_.memory.lower_bound(image_.mlp));
    workLeft_ -= 4 * std::ssize(state_.memory);
    waiting_.emplace(calls.size(), state_);
    if (target) waiting_.emplace(calls.size(), state_)->second.pc = *target;
  }

  void note(const SymbolicWord& word, Use use) {
    if (word.kind == Kind::Constant) uses_.constants[word.holder].*use = true;
  }

  SymbolicWord popAs(Use use) {
    const SymbolicWord word = state_.pop();
    note(word, use);
    return word;
  }

  void noteComputed() {
    if (state_.path != Path::Detached) uses_.computedAddresses.insert(instructionAt_);
  }

  std::optional<Address> popPointer() {
    const SymbolicWord pointer = popAs(&ConstantUses::asPointer);
    // What lies from `mlp` up stays where it is when the code grows.
    const bool staysPut = pointer.value && (*pointer.value < 0 || *pointer.value >= image_.mlp);
    if (pointer.kind == Kind::Number && !staysPut) noteComputed();
    return pointer.value;
  }

  /// Whether it is a word of the image, outside the stack.
  bool isStatic(Address address) const {
    return words_.holds(address) && (address < image_.msp || address >= image_.mlp);
  }

  /// False where the machine faults, as it does on purpose at a failed check.
  bool load() {
    const std::optional<Address> address = popPointer();
    SymbolicWord word = address ? state_.at(*address) : SymbolicWord{};
    word.varies = word.kind != Kind::Pointer;
    if (address && isStatic(*address)) {
      if (state_.path != Path::Detached) uses_.data.insert(*address);
      if (!state_.memory.contains(*address)) word = {Kind::Constant, words_[*address], *address};
    }
    state_.push(word);
    return address.value_or(0) >= 0;
  }

  void store() {
    const SymbolicWord word = popAs(&ConstantUses::isPutAway);
    const std::optional<Address> address = popPointer();
    // A place that is not known is an array's element.
    if (!address) return note(word, &ConstantUses::asNumber);
    if (isStatic(*address) && state_.path != Path::Detached) uses_.data.insert(*address);
    state_.memory[*address] = word;
  }

  bool isPointer(const SymbolicWord& word) {
    return word.kind == Kind::Pointer || (word.kind == Kind::Constant && uses_.constants[word.holder].asPointer);
  }

  void calculate(Opcode opcode) {
    const bool isSum = opcode == Opcode::Add || opcode == Opcode::Sub;
    const Use use = isSum ? &ConstantUses::inSum : &ConstantUses::asNumber;
    const SymbolicWord right = popAs(use);
    const SymbolicWord left = popAs(use);
    SymbolicWord result{isSum && isPointer(left) != isPointer(right) ? Kind::Pointer : Kind::Number};
    if (left.isFixed() && right.isFixed() && (opcode != Opcode::Div || right.value != 0)) {
      result.value = opcode == Opcode::Or ? std::max(*left.value, *right.value)
                                          : wrapped(compute(opcode, *left.value, *right.value), image_.shape.word);
    }
    state_.push(result);
  }

  bool moveTop(std::int64_t words) {
    if (state_.msp + words < image_.msp || state_.msp + words >= image_.mlp) return false;
    state_.msp += static_cast<Word>(words);
    return true;
  }

  /// The copies are left unknown, since an array may have millions.
  bool duplicate() {
    const std::optional<Word> count = popAs(&ConstantUses::asNumber).value;
    const SymbolicWord word = state_.pop();
    const Address first = state_.msp;
    if (!count || !moveTop(*count)) return false;
    if (*count <= 0) return true;
    state_.memory.erase(state_.memory.lower_bound(first), state_.memory.lower_bound(state_.msp));
    state_.memory[first] = state_.memory[state_.msp - 1] = word;
    return true;
  }

  bool jump(std::optional<Address> target) {
    if (!target) return false;
    state_.pc = *target;
    return state_.path != Path::Detached || !wordsRun_.contains(*target) || !context().empty();
  }

  void noteReturnAddress() {
    for (const auto& [address, word] : state_.memory) {
      if (address < state_.msp && word.value == state_.pc) note(word, &ConstantUses::awaitsReturn);
    }
    workLeft_ -= std::ssize(state_.memory);
  }

  bool branch() {
    const SymbolicWord target = state_.pop();
    if (branchesRun_.insert(instructionAt_).second) noteReturnAddress();
    if (target.kind != Kind::Constant) noteComputed();
    const bool isLikely = state_.path == Path::Certain || target.holder == instructionAt_ - 1 || target.value == 0 ||
                          words_.followsBrOrHalt(target.value.value_or(0));
    note(target, isLikely ? &ConstantUses::asTarget : &ConstantUses::asUnlikelyTarget);
    return isLikely && jump(target.value);
  }

  bool branchIfFalse() {
    const SymbolicWord target = popAs(&ConstantUses::asTarget);
    if (target.kind != Kind::Constant) noteComputed();
    const SymbolicWord truth = popAs(&ConstantUses::asNumber);
    // A loop that prints a text off the stack tests constants. Leaving it early would take a letter for an address.
    if (truth.isFixed()) return truth.value != 0 || jump(target.value);
    goBothWays(target.value);
    return false;
  }

  /// False at the end of the path.
  bool step() {
    instructionAt_ = state_.pc;
    const auto instruction = decode(words_, state_.pc);
    if (!instruction) return false;
    const OpcodeInfo& info = infoOf(instruction->opcode);
    for (Word word = 0; word < info.length(); ++word) wordsRun_.insert(state_.pc++);
    if (state_.msp - info.pops < image_.msp || state_.msp - info.pops + info.pushes >= image_.mlp) return false;
    return execute(*instruction);
  }

  bool execute(const Instruction& instruction) {
    switch (instruction.opcode) {
      using enum Opcode;
      case Halt: return false;
      case Br: return branch();
      case Bf: return branchIfFalse();
      case Load: return load();
      case Store: store(); break;
      case Push: state_.push({Kind::Constant, instruction.first, instructionAt_ + 1}); break;
      case PushMt: state_.push({Kind::Pointer, state_.msp}); break;
      case SetD: state_.display[instruction.first] = popAs(&ConstantUses::asPointer).value; break;
      case Addr: {
        std::optional<Word> address = state_.display[instruction.first];
        if (address) address = wrapped(std::int64_t{*address} + instruction.second, image_.shape.word);
        state_.push({Kind::Pointer, address});
        break;
      }
      case Pop: popAs(&ConstantUses::isPutAway); break;
      case PopN: {
        const std::optional<Word> count = popAs(&ConstantUses::asNumber).value;
        return count && moveTop(-std::int64_t{*count});
      }
      case Dup: state_.push(state_.at(state_.msp - 1)); break;
      case DupN: return duplicate();
      case Swap: std::swap(state_.memory[state_.msp - 1], state_.memory[state_.msp - 2]); break;
      case Neg: {
        const SymbolicWord word = popAs(&ConstantUses::asNumber);
        state_.push({Kind::Number, word.isFixed()
                                       ? std::optional(wrapped(-std::int64_t{*word.value}, image_.shape.word))
                                       : std::nullopt});
        break;
      }
      case Add:
      case Sub:
      case Mul:
      case Div:
      case Eq:
      case Lt:
      case Or: calculate(instruction.opcode); break;
      case ReadC:
      case ReadI: state_.push({}); break;
      case PrintC:
      case PrintI: popAs(&ConstantUses::asNumber); break;
      case TraceOn:
      case TraceOff:
      case ILimit: break;
    }
    return true;
  }

  const Image& image_;
  const ImageWords& words_;
  /// A path that goes so far with no test of a variable is taken for an endless loop.
  std::int64_t stepsForAPath_ = 20'000;
  /// In steps and in words copied. It keeps a listing quick, whatever the code.
  std::int64_t workLeft_ = 4'000'000;
  SymbolicState state_{};
  Address instructionAt_ = 0;
  /// By the size of their context.
  std::multimap<std::size_t, SymbolicState> waiting_;
  std::set<std::pair<Address, Context>> forks_;
  AddressSet wordsRun_;
  AddressSet branchesRun_;
  UsesInCode uses_;
};

}  // namespace

UsesInCode findUses(const Image& image, const ImageWords& words) { return UseFinder(image, words).run(); }

}  // namespace c488
