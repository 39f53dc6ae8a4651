#include "tests/support/random_loops.h"

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "tests/support/code_builder.h"

// There are few records, levels and values, so that what holds on one call often holds on the next by chance, and
// often does not. Each routine has only a few kinds of statement and names only a few levels, since a bug may need
// something to be absent: any ADDR of a level hides a mistake about that level's SETD.

namespace c488::testing {
namespace {

class LoopMaker : CodeBuilder {
  using enum Opcode;

 public:
  explicit LoopMaker(RandomSource& random)
      : random_(random),
        word_(random.oneIn(3) ? WordSize::Bits32 : WordSize::Bits16),
        routines_(random.between(1, 4)) {}

  Image make() {
    for (int count = 0; count < routines_; ++count) openedByCaller_.push_back(random_.oneIn(4) ? anyLevel() : 0);
    mainProgram();
    std::vector<Address> entries;
    for (current_ = 0; current_ < routines_; ++current_) {
      entries.push_back(here());
      routine();
    }
    for (const auto& [target, callee] : calls_) fill(target, entries[callee]);
    for (const Blank address : setAddresses_) fill(address, here() + random_.between(0, 1) * globalWords);
    return Image::ofCode({word_, here() + 700, levels}, words());
  }

 private:
  /// The last has no variables, so its entry may hold anything.
  static constexpr Level levels = 5;
  static constexpr Word recordWords = 4;

  // The words at level 0. There are two sets of them.
  /// Always 0, though no compiler can know that.
  static constexpr Word never = 0;
  /// Only the main program changes these.
  static constexpr std::array<Word, 2> flags{1, 2};
  /// How many more recursive calls, or passes of a loop without a counter, there may be.
  static constexpr Word fuel = 3;
  /// Holds the address of a record.
  static constexpr Word pointer = 4;
  /// Holds the address of the other set.
  static constexpr Word otherSet = 5;
  /// They overlap.
  static constexpr std::array<Word, 3> records{6, 8, 12};
  static constexpr Word globalWords = records.back() + recordWords;

  enum class Effect : std::uint8_t { Print, Assign, SetDisplay, SwitchGlobals, Choice, Pointer, Call };
  static constexpr std::array allEffects{Effect::Print,      Effect::Assign,        Effect::Assign, Effect::SetDisplay,
                                         Effect::SetDisplay, Effect::SwitchGlobals, Effect::Choice, Effect::Pointer,
                                         Effect::Call,       Effect::Call};

  // Expressions.

  void loadGlobal(Word offset) { add({{Addr, 0, offset}, {Load}}); }
  Level anyLevel() { return random_.between(1, levels - 2); }

  Instruction variable() {
    const Level level = random_.pick(levelsNamed_);
    return {Addr, level,
            level == 0 ? random_.between(records.front(), globalWords - 1) : random_.between(0, recordWords - 1)};
  }

  void record() {
    if (random_.oneIn(5)) return loadGlobal(pointer);
    add({{Addr, 0, random_.pick(records)}});
  }

  void address() {
    if (!random_.oneIn(5)) return add({variable()});
    const Level level = random_.pick(levelsNamed_);
    level == 0 ? record() : add({{Addr, level, 0}});
    if (random_.oneIn(3)) return;
    add({variable(), {Load}});
    remainderBy(2);
    if (random_.oneIn(4)) return add({{Push, 1}, {Add}, {Add}});
    checkSubscript({-1, 1}, word_);
    add({{Add}});
  }

  void remainderBy(Word divisor) { add({{Dup}, {Push, divisor}, {Div}, {Push, divisor}, {Mul}, {Sub}}); }

  void operand() {
    if (random_.oneIn(4)) return add({{Push, random_.between(-1, 3)}});
    address();
    add({{Load}});
  }

  void combine() {
    if (random_.oneIn(8)) add({{Swap}});
    add({{random_.pick(std::array{Add, Add, Add, Sub, Sub, Sub, Lt, Eq, random_.oneIn(3) ? Mul : Sub})}});
    if (random_.oneIn(10)) add({{Push, random_.between(1, 4)}, {Div}});
  }

  /// It leans to the right if all its operands come first, and to the left if each is combined at once.
  void expression(int operands) {
    const int patience = random_.pick(std::array{1, 2, 4, 1000});
    int waiting = 0;
    for (; operands > 0; --operands) {
      operand();
      for (++waiting; waiting > 1 && random_.oneIn(patience); --waiting) combine();
    }
    for (; waiting > 1; --waiting) combine();
  }

  void value() { expression(random_.oneIn(12) ? random_.between(5, 40) : random_.between(1, 3)); }

  void condition() {
    switch (random_.between(0, 3)) {
      case 0: return loadGlobal(never);
      case 1: return loadGlobal(random_.pick(flags));
      case 2:
        value();
        value();
        return add({{random_.oneIn(3) ? Eq : Lt}});
      default: add({variable(), {Load}, {Push, random_.between(0, 3)}, {random_.oneIn(2) ? Eq : Lt}});
    }
  }

  // Statements.

  void assign() {
    address();
    if (random_.oneIn(2)) {
      operand();
    } else {
      value();
      random_.oneIn(2) ? remainderBy(5) : add({{Push, 9}, {Div}});
    }
    add({{Store}});
  }

  void setDisplay() {
    switch (random_.between(0, 24)) {
      case 0: return add({{Addr, anyLevel(), 0}, {SetD, anyLevel()}});
      case 1: return add({{Push, emptyDisplayEntry(word_)}, {SetD, levels - 1}});
      case 2: return add({{PushMt}, {SetD, levels - 1}});
      case 3: return add({{Addr, random_.between(0, levels - 1), 0}, {SetD, levels - 1}});
      default: record(); add({{SetD, anyLevel()}});
    }
  }

  void switchGlobals() {
    random_.oneIn(3) ? loadGlobal(otherSet) : setAddresses_.push_back(pushBlank());
    add({{SetD, 0}});
  }

  /// The forms that become conditional moves.
  void choice() {
    const Instruction changed = variable();
    const Instruction other = variable();
    add({other, {Load}, changed, {Load}, {Lt}});
    const Blank end = jump(Bf);
    random_.oneIn(2) ? add({changed, other, {Load}, {Store}})
                     : add({changed, changed, {Load}, {Push, 1}, {Sub}, {Store}});
    fillWithHere(end);
  }

  /// An arm with one effect and nothing else, which most often does not run.
  void rareEffect() {
    loadGlobal(random_.oneIn(2) ? never : random_.pick(flags));
    const Blank end = jump(Bf);
    effect();
    fillWithHere(end);
  }

  void conditional(int depth) {
    condition();
    Blank end = jump(Bf);
    statements(depth - 1);
    if (random_.oneIn(3)) {
      const Blank otherwise = std::exchange(end, jump(Br));
      fillWithHere(otherwise);
      statements(depth - 1);
    }
    fillWithHere(end);
  }

  /// Its counter is on top of the stack.
  void loop(int depth) {
    add({{Push, random_.between(2, 6)}});
    const Address top = here();
    if (random_.oneIn(2)) {
      statements(depth - 1);
      return add({{Push, 1}, {Sub}, {Dup}, {Push, 1}, {Lt}, {Push, top}, {Bf}, {Pop}});
    }
    add({{Dup}});
    const Blank end = jump(Bf);
    statements(depth - 1);
    add({{Push, 1}, {Sub}, {Push, top}, {Br}});
    fillWithHere(end);
    add({{Pop}});
  }

  /// Its head is its first instruction.
  void loopOnFuel(int depth) {
    const Address top = here();
    statements(depth - 1);
    const Blank end = spendFuel();
    add({{Push, top}, {Br}});
    fillWithHere(end);
  }

  /// Gives the jump that is taken if there is none.
  Blank spendFuel() {
    loadGlobal(fuel);
    const Blank empty = jump(Bf);
    add({{Addr, 0, fuel}, {Addr, 0, fuel}, {Load}, {Push, 1}, {Sub}, {Store}});
    return empty;
  }

  void openScope(Level level) {
    add({{Addr, level, 0}, {PushMt}, {SetD, level}, {Push, random_.between(0, 2)}, {Push, recordWords}, {DupN}});
  }
  void closeScope(Level level) { add({{Push, recordWords}, {PopN}, {SetD, level}}); }

  void scope(int depth) {
    const Level level = anyLevel();
    openScope(level);
    statements(depth - 1);
    closeScope(level);
  }

  void call(int callee) {
    const Blank back = pushBlank();
    const Level level = openedByCaller_[callee];
    if (level != 0) openScope(level);
    calls_.emplace_back(pushBlank(), callee);
    // This does not look like a call, so the callee is compiled as a part of its caller, or by its loops.
    if (random_.oneIn(3)) add({{Dup}, {Pop}});
    add({{Br}});
    fillWithHere(back);
    if (level == 0) return;
    closeScope(level);
    add({{Pop}});
  }

  void callFromRoutine() {
    const int callee = random_.between(current_, routines_ - 1);
    if (callee > current_) return call(callee);
    const Blank end = spendFuel();
    call(callee);
    fillWithHere(end);
  }

  void effect() {
    switch (random_.pick(effects_)) {
      case Effect::Print: value(); return add({{PrintI}});
      case Effect::Assign: return assign();
      case Effect::SetDisplay: return setDisplay();
      case Effect::SwitchGlobals: return switchGlobals();
      case Effect::Choice: return choice();
      case Effect::Pointer: return changePointer();
      case Effect::Call: return callFromRoutine();
    }
  }

  void statement(int depth) {
    switch (random_.between(0, depth > 0 ? 10 : 5)) {
      case 0:
      case 1: return rareEffect();
      case 6: return loop(depth);
      case 7: return scope(depth);
      case 8:
      case 9: return conditional(depth);
      default: effect();
    }
  }

  void statements(int depth) {
    for (int count = random_.between(1, 2); count > 0; --count) statement(depth);
  }

  void changePointer() { add({{Addr, 0, pointer}, {Addr, 0, random_.pick(records)}, {Store}}); }

  // The whole.

  void routine() {
    levelsNamed_ = {0};
    for (int count = random_.between(0, 2); count > 0; --count) levelsNamed_.push_back(anyLevel());
    effects_.resize(random_.between(1, 6));
    for (Effect& each : effects_) each = random_.pick(allEffects);
    if (random_.oneIn(2)) random_.oneIn(2) ? loopOnFuel(2) : statement(1);
    const Level level = random_.oneIn(3) ? anyLevel() : 0;
    if (level != 0) openScope(level);
    loop(3);
    if (random_.oneIn(2)) statement(2);
    if (level != 0) closeScope(level);
    // Too long to be copied into its callers.
    for (int count = random_.oneIn(2) ? 80 : 0; count > 0; --count) add({{Push, 0}, {Pop}});
    // The return address lies beneath the caller's saved entry and record.
    if (openedByCaller_[current_] != 0) add({{PushMt}, {Push, recordWords + 2}, {Sub}, {Load}});
    add({{Br}});
  }

  void changeState() {
    switch (random_.between(0, 8)) {
      case 0: return add({{Addr, 0, random_.pick(flags)}, {Push, random_.between(0, 1)}, {Store}});
      case 1:
        return add({variable(), {Push, random_.oneIn(40) ? undefinedWord(word_) : random_.between(-2, 4)}, {Store}});
      case 2: return changePointer();
      case 3: return add({{Addr, 0, fuel}, {Push, 2}, {Store}});
      // Native code stops at an ILIMIT, so what follows knows nothing of what came before.
      case 4: return add({{ILimit, 0}});
      case 5: return switchGlobals();
      default: setDisplay();
    }
  }

  /// A later call could hide a wrong word or entry by setting it again.
  void printState() {
    for (Level level = 0; level < levels; ++level) add({{Addr, level, 0}, {PrintI}});
    loadGlobal(records.front());
    for (Word offset = records.front() + 1; offset < globalWords; ++offset) {
      loadGlobal(offset);
      add({{Sub}});
    }
    add({{PrintI}});
  }

  void pushGlobals(Word distanceToOtherSet) {
    add({{PushMt}, {SetD, 0}, {Push, 0}, {Push, otherSet}, {DupN}, {Addr, 0, distanceToOtherSet}});
    for (Word offset = records.front(); offset < globalWords; ++offset) add({{Push, random_.between(0, 3)}});
    changePointer();
  }

  void mainProgram() {
    pushGlobals(globalWords);
    pushGlobals(-globalWords);
    for (Level level = 1; level < levels; ++level) add({{Addr, 0, random_.pick(records)}, {SetD, level}});

    add({{Push, random_.between(2, 5)}});
    const Address top = here();
    for (int calls = random_.between(2, 4); calls > 0; --calls) {
      for (int count = random_.between(1, 4); count > 0; --count) changeState();
      const Level level = random_.oneIn(4) ? anyLevel() : 0;
      if (level != 0) openScope(level);
      call(random_.between(0, routines_ - 1));
      if (level != 0) closeScope(level);
      printState();
    }
    if (!random_.oneIn(4)) add({{ILimit, 0}});
    add({{Push, 1}, {Sub}, {Dup}, {Push, 1}, {Lt}, {Push, top}, {Bf}, {Halt}});
  }

  RandomSource& random_;
  WordSize word_;
  int routines_;
  int current_ = 0;
  /// For each routine, the level of the record that its caller makes for it, or 0.
  std::vector<Level> openedByCaller_;
  /// The levels whose variables the current routine uses. It may set the others.
  std::vector<Level> levelsNamed_{0};
  /// What the current routine's statements do.
  std::vector<Effect> effects_;
  /// Each call's target, and the number of its routine.
  std::vector<std::pair<Blank, int>> calls_;
  /// Constants that are the address of a set of level 0's words.
  std::vector<Blank> setAddresses_;
};

}  // namespace

Image randomLoops(RandomSource& random) { return LoopMaker(random).make(); }

}  // namespace c488::testing
