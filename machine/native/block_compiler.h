#pragma once

#include "machine/native/path_state.h"

// Compiles one basic block, with the translator that the fast engine uses. Its calls are inlined or made here too.
// tier.h defines unit.

namespace c488::native {

/// Where a block's branches go. While facts are gathered that makes and revisits blocks; afterwards it only finds them.
class FlowGraph {
 public:
  virtual ~FlowGraph() = default;

  /// Null if the unit is to stop there.
  virtual Block* arrive(const Point& point, const ValueRanges& known, bool isBackEdge) = 0;
  /// Whether the routine needs a first look before a call of it can be translated. If so, the block is translated again
  /// after that.
  virtual bool waitsFor(Routine& callee) = 0;
  /// Whether the block will be written straight after this one.
  virtual bool comesNext(const Block& block) const = 0;
  virtual bool isBeyondLoop(const Block& block) const = 0;
};

/// Translates one block, up to its branch.
void compileBlock(PathState& path, Block& block, FlowGraph& graph);

}  // namespace c488::native
