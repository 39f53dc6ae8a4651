// Prints a `ProgramTree` as source text, by the patterns in a dialect's phrases.txt. With the line `set = $1 := $2`,
// `(set x 1)` is printed as `x := 1`.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "driver/testing/programs/program_tree.h"

namespace c488 {

class ProgramPrinter {
 public:
  explicit ProgramPrinter(std::string_view phrases);

  /// Whether the dialect has a pattern for it.
  bool has(Form form) const { return patterns_.contains(infoOf(form).spelling); }
  bool canWrite(const ProgramTree& tree) const;
  /// A whole program.
  std::string write(const ProgramTree& program) const { return written(program, false) + "\n"; }

 private:
  const std::string* patternFor(const ProgramTree& tree) const;
  std::string written(const ProgramTree& tree, bool mayBeOneLine = true) const;
  /// One part, in brackets if precedence needs them.
  std::string operand(const ProgramTree& tree, std::size_t index) const;

  /// A key is a spelling, such as `call`, or that and a number of parts, such as `call/1`.
  std::map<std::string, std::string, std::less<>> patterns_;
};

}  // namespace c488
