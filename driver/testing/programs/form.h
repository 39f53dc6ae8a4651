// The kinds of node in a `ProgramTree`, and the grammar of such trees. All that is known of a form is its row in the
// table in form.cpp.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace c488 {

// clang-format off
enum class Form : std::uint8_t {
  // Leaves.
  Number, Name, Text, Newline, True, False, IntegerType, BooleanType,
  // Declarations, and their parts.
  Var, Vector, Matrix, Range, Function, Procedure, EmptyProcedure, ForwardFunction, ForwardProcedure,
  Parameters, Parameter,
  // Statements, and their parts.
  Scope, EmptyScope, Set, Print, Read, Call, Result, Return, If, IfElse, Do, Arm, While, Loop, Repeat, RepeatList,
  Exit, ExitWhen, ExitN, ExitNWhen,
  // Expressions.
  Element, Parentheses, Conditional, Yields, Or, And, Not, Equal, NotEqual, Less, AtMost, Greater, AtLeast,
  Add, Subtract, Multiply, Divide, Negate,
  // What no year has, but a variant may add.
  Const, Let, Reference, Assert, For, Case, CaseElse, When, Labels, Mod,
  // Another form, written by a pattern other than the dialect's.
  Spelt,
};
// clang-format on

/// What a place in a tree calls for: a nonterminal of the trees' grammar.
enum class Sort : std::uint8_t {
  Number,
  Name,
  Type,
  Callee,  ///< a name, or the constant that the shrinker leaves in its place: `(call f 3)` may become `(call 3)`
  Expression,
  Variable,  ///< a name or an array's element
  Output,    ///< an expression, a text or a newline
  Statement,
  Item,        ///< a statement or a declaration
  Block,       ///< the statements that an `if` or a loop governs
  FirstArm,    ///< those before an `else`, which some dialects must bracket
  Declarator,  ///< a name, with bounds if it is an array's
  Bounds,
  Parameters,
  Parameter,
  CaseArm,
  Labels,
  Label,  ///< a number or a range
};

/// A few sorts, in order.
class SortList {
 public:
  constexpr SortList() = default;
  constexpr SortList(std::initializer_list<Sort> sorts) {
    for (const Sort sort : sorts) sorts_.at(size_++) = sort;
  }

  std::size_t size() const { return size_; }
  Sort operator[](std::size_t index) const { return sorts_[index]; }
  bool contains(Sort sort) const;

 private:
  std::array<Sort, 7> sorts_{};
  std::size_t size_ = 0;
};

/// Any number of parts of one sort, from `least` up.
struct Repetition {
  Sort sort;
  std::size_t least;
};

/// Loosest first. It is the same in every dialect.
enum class Precedence : std::uint8_t { Or, And, Not, Comparison, Sum, Product, Negation, Primary };

struct FormInfo {
  Form form;
  /// In suite.txt and phrases.txt. Empty for a number, a name or a text, each of which has its own.
  std::string_view spelling = {};
  /// It is written with no brackets, as `true` is and `(exit)` is not.
  bool isLeaf = false;
  SortList standsAs = {};
  /// The parts that it always has, and those that may follow them.
  SortList parts = {};
  std::optional<Repetition> rest = {};
  Precedence precedence = Precedence::Primary;
  /// In at least one dialect.
  bool opensScope = false;
};

inline constexpr std::size_t formCount = static_cast<std::size_t>(Form::Spelt) + 1;

const FormInfo& infoOf(Form form);
std::optional<Form> formSpelled(std::string_view spelling);

}  // namespace c488
