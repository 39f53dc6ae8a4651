#pragma once

#include <map>

#include "driver/test_programs/sketch.h"

namespace c488 {

/// How one dialect writes each form, from its phrases.txt. With the line `set = $1 := $2`, `(set x 1)` is `x := 1`.
class Phrasebook {
 public:
  explicit Phrasebook(std::string_view text);

  bool has(std::string_view form) const { return patterns_.contains(form); }
  bool canWrite(const Sketch& sketch) const;
  /// A whole program.
  std::string write(const Sketch& program) const { return written(program, false) + "\n"; }

 private:
  std::string written(const Sketch& sketch, bool mayBeOneLine = true) const;
  std::string operand(const Sketch& sketch, std::size_t index) const;

  std::map<std::string, std::string, std::less<>> patterns_;
};

}  // namespace c488
