// Prints a `ProgramTree` as source text, by the patterns in a dialect's phrases.txt. With the line `set = $1 := $2`,
// `(set x 1)` is printed as `x := 1`.
#pragma once

#include <map>
#include <set>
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
  /// Whether a line `%open STAGE` says that the course left that stage's matter open.
  bool leavesOpen(std::string_view stage) const { return openStages_.contains(stage); }
  /// Null for a leaf that is written as it is spelt.
  const std::string* patternFor(const ProgramTree& tree) const;
  /// A whole program.
  std::string write(const ProgramTree& program) const { return written(program, false) + "\n"; }
  /// Any part of one.
  std::string written(const ProgramTree& tree, bool mayBeOneLine = true) const;

 private:
  void obey(std::string_view directive);
  std::string filled(std::string_view pattern, const ProgramTree& tree, bool mayBeOneLine) const;
  /// One part, in brackets if precedence needs them.
  std::string operand(const ProgramTree& tree, std::size_t index) const;

  /// A key is a spelling, such as `call`, or that and a number of parts, such as `call/1`.
  std::map<std::string, std::string, std::less<>> patterns_;
  std::set<std::string, std::less<>> openStages_;
};

}  // namespace c488
