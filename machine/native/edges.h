#pragma once

#include "machine/native/arithmetic.h"
#include "machine/native/block_compiler.h"

namespace c488::native {

/// The ways out of a block. Each brings memory, registers and the budget to the state that its target expects.
class Edges {
 public:
  /// `steps` are the block's own.
  Edges(Block& block, Roads& roads, Word steps) : block_(block), roads_(roads), steps_(steps) {}

  void jump(Workbench& bench, const Point& to) { follow(bench, arrive(bench, to), Ending::MayFallIn); }
  void branch(Workbench& bench, const Condition& condition, const Point& whenTrue, const Point& whenFalse);
  /// Pays, and polls, before a call. The steps of the block after it are counted afresh.
  void pollAt(Workbench& bench, const Point& point);

 private:
  enum class Ending : bool { MayFallIn, MustJump };

  struct Way {
    Point point;
    Block* block;
    bool climbs;
  };

  Way arrive(Workbench& bench, const Point& to);
  bool isSimple(const Workbench& bench, const Way& way) const;
  void prepare(Workbench& bench, Block& target);
  void follow(Workbench& bench, const Way& way, Ending ending);

  Block& block_;
  Roads& roads_;
  Word steps_;
  bool hasPolled_ = false;
};

}  // namespace c488::native
