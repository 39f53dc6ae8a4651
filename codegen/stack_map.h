#pragma once

#include "codegen/program_map.h"

namespace c488 {

/// For each instruction of a compiled program: its routine, and how far `msp` is above that routine's display entry.
/// With this the records on the stack can be found at any step, even halfway through a call.
class StackMap {
 public:
  struct Point {
    RoutineId routine = RoutineId::None;
    Word top = 0;
    /// This is the branch that ends a call.
    bool returns = false;
  };

  explicit StackMap(const MachineProgram& program);

  /// Its routine is None where no path leads, and in code that was not compiled here.
  Point at(Address address) const { return address >= 0 && address < std::ssize(points_) ? points_[address] : Point{}; }

 private:
  std::vector<Point> points_;
};

}  // namespace c488
