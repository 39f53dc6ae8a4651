#pragma once

#include <map>

#include "driver/testing/programs/program_tree.h"

namespace c488 {

/// How one dialect writes each form, from its phrases.txt. With the line `set = $1 := $2`, `(set x 1)` is `x := 1`.
class ProgramPrinter {
 public:
  explicit ProgramPrinter(std::string_view text);

  bool has(std::string_view form) const { return patterns_.contains(form); }
  bool canWrite(const ProgramTree& tree) const;
  /// A whole program.
  std::string write(const ProgramTree& program) const { return written(program, false) + "\n"; }

 private:
  std::string written(const ProgramTree& tree, bool mayBeOneLine = true) const;
  std::string operand(const ProgramTree& tree, std::size_t index) const;

  std::map<std::string, std::string, std::less<>> patterns_;
};

}  // namespace c488
