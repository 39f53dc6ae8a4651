#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

// A test program in no year's syntax, such as `(scope (var int x) (set x 2) (print (+ x 1)))`. A dialect's phrasebook
// turns it into text. The compiler only ever sees that text.

namespace c488 {

struct ProgramTree {
  /// The name of a form, or else a number, a name, a type or a quoted text.
  std::string head;
  std::vector<ProgramTree> parts = {};
  bool isForm = false;

  /// Takes one tree off the front of `text`, which is the project's own and so is trusted.
  static ProgramTree take(std::string_view& text);
  static ProgramTree of(std::string_view text) { return take(text); }

  /// What `of` reads.
  std::string text() const;
  bool is(std::string_view form) const { return isForm && head == form; }
  const ProgramTree& operator[](std::size_t index) const { return parts[index]; }
  /// Visits this and all that is inside it.
  void forEach(const std::function<void(const ProgramTree&)>& visit) const;
  std::size_t size() const;
  /// Whether every form has the parts that it should. Types are left to the compiler.
  bool isWellFormed() const;

  bool operator==(const ProgramTree&) const = default;
};

}  // namespace c488
