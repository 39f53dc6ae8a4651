#pragma once

#include "machine/native/workbench.h"

namespace c488::native {

/// Where a block's branches go. While facts are gathered that makes and revisits blocks; afterwards it only finds them.
class Roads {
 public:
  virtual ~Roads() = default;

  /// Null if the unit is to stop there.
  virtual Block* arrive(const Point& point, const Knowledge& known, bool fromBehind) = 0;
  /// Whether the routine needs a first look before a call of it can be translated. If so, the block is translated again
  /// after that.
  virtual bool waitsFor(Routine& callee) = 0;
  /// Whether the block will be written straight after this one.
  virtual bool comesNext(const Block& block) const = 0;
  virtual bool isBeyondLoop(const Block& block) const = 0;
};

/// Translates one block, up to its branch.
void compileBlock(Workbench& bench, Block& block, Roads& roads);

}  // namespace c488::native
