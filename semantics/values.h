#pragma once

#include "codegen/expression_code.h"
#include "codegen/routine_code.h"
#include "semantics/names.h"
#include "semantics/usage.h"

// What the actions hand to a grammar and take back. They live on the parser's stack, so they are small and plain.

namespace c488 {

/// An expression that has been compiled.
struct Expr {
  Type type;
  Span span;
  Operand operand;
  Ticket ticket;
};

/// An expression whose value is known while compiling. It has no code.
struct Constant {
  Type type;
  Span span;
  Word value;
};

/// A variable or element whose address is on the stack.
struct Place {
  Type type;
  std::uint8_t subscripts;
  Span span;
  /// None if the name was in error.
  VariableId variable;
  NameId name;
  /// The operand of the ADDR, which absorbs constant subscripts.
  Address offsetSite;
  Ticket ticket;
};

/// A condition that has been tested: the code goes on when it holds.
struct Test {
  Jumps whenFalse;
};

/// The left side of an `and` or an `or`, which may have settled the answer.
struct ShortCircuit {
  Span span;
  Jumps settled;
  bool isOr;
};

/// The first arm of a conditional expression.
struct FirstArm {
  Type type;
  Span span;
  Jumps done;
};

struct Call {
  Name name;
  /// Its callee is None if the name was in error.
  OpenCall code;
  Ticket ticket;
};

struct StatementStart {
  std::size_t line;
  std::size_t valuesBefore;
};

// Each of these stands for something that is open. If error recovery drops one, the grammar passes it to `abandon`.

struct Scope {};
struct Routine {};
struct Loop {};
struct Prefix {};
struct Case {};

struct Branch {
  Jumps skip;
};

}  // namespace c488
