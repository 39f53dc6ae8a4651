#pragma once

#include "machine/native/arithmetic.h"
#include "machine/native/block_compiler.h"

// The edges of the control-flow graph: the jumps and branches that leave a block. Each brings memory, registers and the
// budget to the state that its target expects. tier.h defines budget, pay and poll.

namespace c488::native {

/// Those out of one block.
class Edges {
 public:
  /// `steps` are the block's own.
  Edges(Block& block, FlowGraph& graph, Word steps) : block_(block), graph_(graph), steps_(steps) {}

  void jump(PathState& path, const Point& to) { follow(path, arrive(path, to), Ending::MayFallIn); }
  void branch(PathState& path, const Condition& condition, const Point& whenTrue, const Point& whenFalse);
  /// Pays, and polls, before a call. The steps of the block after it are counted afresh.
  void pollAt(PathState& path, const Point& point);

 private:
  enum class Ending : bool { MayFallIn, MustJump };

  /// One edge.
  struct Way {
    Point point;
    /// Null if the edge leaves the unit.
    Block* block;
    bool entersOuterLoop;
  };

  Way arrive(PathState& path, const Point& to);
  /// A forward edge that needs no code of its own, so a conditional jump can go straight to its target.
  bool isSimple(const PathState& path, const Way& way) const;
  /// Emits the stores, checks and loads that the target expects to have been done.
  void prepare(PathState& path, Block& target);
  void follow(PathState& path, const Way& way, Ending ending);

  Block& block_;
  FlowGraph& graph_;
  Word steps_;
  bool hasPolled_ = false;
};

}  // namespace c488::native
