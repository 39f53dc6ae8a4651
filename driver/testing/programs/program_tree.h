// A test program in no dialect's syntax, such as `(scope (var int x) (set x 2) (print (+ x 1)))`. A `ProgramPrinter`
// turns it into source text, which is all that a compiler ever sees.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/testing/programs/form.h"
#include "machine/word.h"

namespace c488 {

struct ProgramTree {
  Form form;
  std::vector<ProgramTree> parts = {};
  /// The value of a `Number`.
  Word number = 0;
  /// The characters of a `Name`, or those between the quotes of a `Text`.
  std::string characters = {};

  /// Reads the bracketed notation, and `text` writes it.
  static ProgramTree of(std::string_view text);
  std::string text() const;
  /// Its first word in that notation, which is the whole of a leaf.
  std::string spelling() const;

  bool is(Form wanted) const { return form == wanted; }
  bool isLeaf() const { return infoOf(form).isLeaf; }
  /// Whether it declares a function or a procedure, with a body or ahead of one.
  bool isRoutine() const { return infoOf(form).parts.contains(Sort::Parameters); }
  bool isForward() const { return is(Form::ForwardFunction) || is(Form::ForwardProcedure); }

  const ProgramTree& operator[](std::size_t index) const { return parts[index]; }
  /// The parts that repeat, such as a call's arguments or a routine's body.
  std::span<const ProgramTree> rest() const { return std::span(parts).subspan(infoOf(form).parts.size()); }
  /// The name that it begins with: `a` in `a`, `(at a 1)`, `(set (at a 1) 2)` and `(call a)`.
  const std::string& name() const { return parts.empty() ? characters : parts.front().name(); }
  /// The names that it declares in the scope where it stands.
  std::vector<std::string> declaredNames() const;
  /// Of a routine.
  const std::vector<ProgramTree>& parameters() const { return parts[infoOf(form).parts.size() - 1].parts; }
  std::vector<ProgramTree>& parameters() { return parts[infoOf(form).parts.size() - 1].parts; }

  /// Visits this and all that is inside it.
  void forEach(const std::function<void(const ProgramTree&)>& visit) const;
  /// The same, for a `visit` that may change what it is given.
  void editEach(const std::function<void(ProgramTree&)>& visit);
  bool has(Form wanted) const;
  /// The number of nodes.
  std::size_t size() const;
  /// Whether it is a scope in which every form has the parts that it should. Types are left to the compiler.
  bool isWellFormed() const;
};

/// What it means: the same tree, with every form spelt as usual.
ProgramTree withUsualSpelling(ProgramTree tree);

ProgramTree numberLeaf(Word number);
ProgramTree nameLeaf(std::string_view name);
ProgramTree textLeaf(std::string_view text);

/// Reads the bracketed notation piece by piece. The text is the project's own, so a mistake in it is only thrown.
class TreeReader {
 public:
  explicit TreeReader(std::string_view text) : text_(text) {}

  /// Takes this bracket if it comes next.
  bool accept(char bracket);
  /// A word, a number, or a text with its quotes.
  std::string_view token();
  ProgramTree tree();
  /// The trees before the next unmatched `)`, which is taken too.
  std::vector<ProgramTree> restOfList();

 private:
  void skipBlanks();

  std::string_view text_;
};

}  // namespace c488
