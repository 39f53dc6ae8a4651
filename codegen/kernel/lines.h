#pragma once

#include "codegen/kernel/rule.h"
#include "codegen/oz/builder.h"

// The kernel form is the emitted code, written out as Oz. It is made in three passes over a flat row of lines:
//
//   translation.cpp   instructions become lines       multiply N t3 -> t4, unify R t4     ‹result›=N*‹fresh›
//   naming.cpp        variables get identifiers                                           R=N*U
//   listing.cpp       lines get indentation and comments, and a table of their statements
//
// A stretch is the code from an `Open` mark to its `Close`: one statement of the source, or one branch.

namespace c488::oz {

enum class VariableId : std::int32_t { None = -1 };

struct KernelVariable {
  /// A fresh one's name is only a suggestion until it is named. A helper's is written in backquotes.
  enum class Kind : std::uint8_t { Written, Fresh, Library, Helper };

  Kind kind;
  std::string name;
};

/// Some text, or a variable.
struct Piece {
  // NOLINTBEGIN(google-explicit-constructor): so that a line reads as `{result, "=", left, "+", right}`
  Piece(std::string words) : text(std::move(words)) {}
  Piece(const char* words) : text(words) {}
  Piece(VariableId used) : variable(used) {}
  // NOLINTEND(google-explicit-constructor)

  std::string text;
  VariableId variable = VariableId::None;
  /// The line declares the variable, up to its `else` or `end`.
  bool declares = false;
};

/// What the lines beneath a line belong to, if they run on a stack or in an environment of their own.
enum class Body : std::uint8_t {
  None,
  Procedure,
  Loop,
  LaterClauses,  ///< the rest of a `case`, as a procedure, since several mismatches lead to it
  Lazy,
  Thread
};

struct KernelLine {
  enum class Shape : std::uint8_t { Simple, Declare, Local, Opens, Continues, End };

  Shape shape;
  Rule rule = Rule::Skip;
  /// A definition starts with its variable, and a call with `{` and its callee. A `Local` has only variables.
  std::vector<Piece> pieces = {};
  Body body = Body::None;
  /// It defines a procedure that `Show` prints with no name.
  bool isNameless = false;
  /// It only gives a literal an identifier.
  bool namesLiteral = false;
  std::string comment = {};

  bool opens() const { return shape == Shape::Local || shape == Shape::Opens; }
  bool defines() const { return body != Body::None && body != Body::Thread; }
};

struct KernelLines {
  std::vector<KernelLine> lines;
  Table<VariableId, KernelVariable> variables;
};

/// Thrown when the kernel form would be nested too deeply to write, or to compile again.
struct KernelTooDeep {};

/// Starts the comment on a procedure that prints with no name, though `X=proc …` would give it one.
inline constexpr std::string_view namelessComment = "  % nameless;";

/// The builder holds a whole program without its library, emitted with marks.
KernelLines translateToKernel(const Builder& builder, bool (*isHelper)(std::string_view name));
/// Also notes each procedure's contextual environment.
void nameVariables(KernelLines& kernel);

}  // namespace c488::oz
