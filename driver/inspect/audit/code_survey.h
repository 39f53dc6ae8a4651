#pragma once

#include <string>
#include <vector>

#include "codegen/program_map.h"
#include "machine/machine.h"

namespace c488 {

/// What can be told about code by reading it from start to end, as the course's dump does.
class CodeSurvey {
 public:
  CodeSurvey(const MachineProgram& program, const Machine& machine);

  bool isOperand(Address address) const { return holds(address) && words_[address].isOperand; }
  /// Some `PUSH address` stands straight before a branch.
  bool isJumpedTo(Address address) const { return holds(address) && words_[address].isJumpedTo; }
  /// The end of the straight run of instructions that builds a record, for a routine that starts at `entry`.
  Address endOfPrologue(Address entry) const;
  /// Whether the code here does nothing but take a record down and branch to a computed address.
  bool isEpilogue(Address address) const;

  /// Its label, or "routine@40".
  std::string routineName(Address entry) const;
  /// "8 ADDR 0 0; 11 PUSH 3; [13 STORE]; 14 HALT".
  std::string around(Address address) const;

 private:
  struct Facts {
    bool isOperand = false;
    bool isJumpedTo = false;
  };

  bool holds(Address address) const { return address >= 0 && address < std::ssize(words_); }

  const MachineProgram& program_;
  const Machine& machine_;
  std::vector<Facts> words_;
};

}  // namespace c488
