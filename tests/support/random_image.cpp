#include "tests/support/random_image.h"

#include "tests/support/code_builder.h"

namespace c488::testing {
namespace {

class ImageMaker : CodeBuilder {
  using enum Opcode;

 public:
  explicit ImageMaker(RandomSource& random)
      : random_(random), word_(random.oneIn(3) ? WordSize::Bits32 : WordSize::Bits16) {}

  Image make() {
    for (Level level = 0; level < 2; ++level) {
      add({{PushMt}, {SetD, level}});
      for (int slot = 0; slot < frameWords; ++slot) add({{Push, random_.between(0, 4)}});
    }
    for (int count = random_.between(3, 14); count > 0; --count) statement(2);
    if (random_.oneIn(2)) jumpAnywhere(Br);
    add({{Halt}});
    for (const Blank target : targets_)
      fill(target, random_.oneIn(12) ? random_.between(0, here()) : random_.pick(statements_));
    return Image::ofCode({word_, here() + random_.pick(std::array{30, 150, 400, 400}), 5}, words());
  }

 private:
  static constexpr int frameWords = 8;

  void jumpAnywhere(Opcode branch) { targets_.push_back(jump(branch)); }

  Word constant() {
    const Word max = maxInteger(word_);
    return random_.oneIn(25) ? random_.pick(std::array{max, -max, -max - 1, max / 2, 200}) : random_.between(-1, 4);
  }

  void subscript(int depth) {
    value(depth - 1);
    checkSubscript({random_.between(-3, 0), random_.oneIn(30) ? maxInteger(word_) : random_.between(2, 6)}, word_);
  }

  void address(int depth) {
    const int kind = random_.between(0, 39);
    if (kind == 0) return add({{Push, random_.between(0, here() + 20)}});
    if (kind == 1) return add({{PushMt}, {Push, random_.between(-2, 6)}, {Sub}});
    add({{Addr, random_.oneIn(20) ? 2 : random_.between(0, 1),
          kind < 5 ? random_.between(-3, frameWords + 5) : random_.between(0, frameWords - 1)}});
    if (kind < 32 || depth <= 0) return;
    if (kind == 39) {
      subscript(depth);
      add({{Push, random_.between(3, 6)}, {Mul}, {Add}});
    }
    subscript(depth);
    add({{Add}});
  }

  void value(int depth) {
    switch (random_.between(0, depth > 0 ? 11 : 3)) {
      case 0:
      case 1: return add({{Push, constant()}});
      case 2:
      case 3:
      case 4: address(depth); return add({{Load}});
      case 5:
        value(depth - 1);
        return random_.oneIn(2) ? add({{Neg}}) : add({{Dup}, {random_.pick(std::array{Add, Pop, Sub, Eq})}});
      case 6: value(depth - 1); return statement(depth - 1);
      default:
        value(depth - 1);
        value(depth - 1);
        if (random_.oneIn(4)) add({{Swap}});
        add({{random_.pick(std::array{Add, Add, Sub, Sub, Mul, Eq, Lt, Lt, Pop, random_.oneIn(4) ? Div : Add,
                                      random_.oneIn(8) ? Or : Lt})}});
    }
  }

  void scope(int depth) {
    const Level level = random_.between(1, 3);
    const Word size = random_.oneIn(2) ? 0 : random_.between(1, 7);
    add({{Addr, level, 0},
         {PushMt},
         {SetD, level},
         {Push, random_.oneIn(3) ? 1 : undefinedWord(word_)},
         {Push, size},
         {DupN}});
    for (int count = random_.between(0, 2); count > 0; --count) statement(depth - 1);
    add({{Push, size}, {PopN}, {SetD, level}});
  }

  void statement(int depth) {
    if (depth == 2) statements_.push_back(here());
    switch (random_.between(0, depth > 0 ? 13 : 5)) {
      case 0: value(depth); return add({{random_.oneIn(4) ? PrintC : PrintI}});
      case 1:
        value(depth);
        address(depth);
        return add({{Swap}, {Store}});
      case 6:
      case 7:
      case 8: value(depth); return jumpAnywhere(Bf);
      case 9:
      case 10: return scope(depth);
      case 11: return rarity();
      default:
        address(depth);
        value(depth);
        add({{Store}});
    }
  }

  void rarity() {
    switch (random_.between(0, 6)) {
      case 0: return add({{random_.oneIn(2) ? ReadI : ReadC}, {PrintI}});
      case 1: return add({{ILimit, random_.pick(std::array{0, 40, 1500, 4000})}});
      case 2: return add({{Addr, 1, 2}, {Addr, 0, 0}, {Store}, {Addr, 1, 2}, {Load}, {SetD, 0}});
      case 3: return add({{Push, here() + 6}, {Dup}, {Swap}, {Pop}, {Br}});
      case 4: return add({{Push, wordOf(Halt)}, {PushMt}, {Push, 1}, {Sub}, {Br}});
      default: add({{static_cast<Opcode>(random_.between(1, 27)), random_.between(0, 5), random_.between(0, 5)}});
    }
  }

  RandomSource& random_;
  WordSize word_;
  std::vector<Blank> targets_;
  std::vector<Address> statements_;
};

}  // namespace

Image randomImage(RandomSource& random) { return ImageMaker(random).make(); }

void mutate(Image& image, RandomSource& random) {
  std::vector<Word>& words = image.segments.front().words;
  for (int count = random.between(1, 3); count > 0; --count) {
    Word& word = words[random.between(0, static_cast<int>(words.size()) - 1)];
    word =
        random.oneIn(2) ? random.between(0, 28) : wrapped(std::int64_t{word} + random.between(-3, 3), image.shape.word);
  }
}

}  // namespace c488::testing
