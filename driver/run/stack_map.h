#pragma once

#include "driver/run/record_layout.h"

namespace c488 {

/// For each instruction of a compiled program: its routine, and how far `msp` is above that routine's display entry.
/// With this the records on the stack can be found at any step, even halfway through a call. It assumes that every
/// call does what the sample call did, so only under a trusted convention is it sure to be right.
class StackMap {
 public:
  struct Point {
    RoutineId routine = RoutineId::None;
    std::int64_t top = 0;
    /// This is the branch that ends a call.
    bool returns = false;
  };

  StackMap() = default;
  StackMap(const MachineProgram& program, const RecordLayouts& layouts);

  /// Its routine is None where no path leads, and in code that was not compiled here.
  Point at(Address address) const { return address >= 0 && address < std::ssize(points_) ? points_[address] : Point{}; }

 private:
  std::vector<Point> points_;
};

}  // namespace c488
