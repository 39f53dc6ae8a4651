#pragma once

#include <optional>

#include "codegen/oz/builder.h"
#include "semantics/names.h"
#include "semantics/oz/chain.h"

// What the Oz actions hand to the grammar and take back: descriptors of code that has been emitted.

namespace c488::oz {

/// An identifier, with the operand that stands for it.
struct Mention {
  Name name;
  Ref ref;
};

/// One way out of a phrase, which is patched once it is known whether the phrase gives a value, and where to.
struct Tail {
  enum class Kind : std::uint8_t {
    Value,          ///< must be used
    OptionalValue,  ///< `=` and `:=` are statements too
    Statement,
    Call,        ///< its last argument is for the result, if there is one
    MarkedCall,  ///< `$` marks the result's argument
    MissingElse,
    Thread,
    Try,
    Finally,
  };

  Kind kind;
  Span span;
  InstructionId instruction = InstructionId::None;
  /// A place for making the variable that takes the result.
  InstructionId reserve = InstructionId::None;
  std::int32_t resultIndex = 0;
  /// For a thread or a `try`, the tails of its body, and where those put their value.
  Chain<Tail> inner = Chain<Tail>::none();
  Ref innerResult = Ref::None;
};

/// A statement or an expression. Which it is, the tokens after it will show.
struct Phrase {
  enum class Form : std::uint8_t {
    Identifier,
    Wildcard,
    Marker,     ///< `$`
    Structure,  ///< `code` cannot wait; `fill` computes the fields afterwards
    Computed,
    Selection,  ///< computed by `.`, which a `:=` may yet make part of itself
    Effect,     ///< computed, but also a statement
    Open,       ///< it has `tails` instead of a `value`
  };

  Form form;
  Span span;
  Run code;
  Run fill;
  Ref value;
  Chain<Tail> tails;
  /// The identifiers that it would declare, before an `in`.
  Chain<Mention> declares;
  /// The variable of a `$` inside it.
  Ref marker;

  /// It does nothing, so it can only be a declaration or a value.
  bool isBareVariable() const { return form == Form::Identifier || form == Form::Wildcard; }
  /// Its value exists before anything in it has run that could wait.
  bool isBuiltAtOnce() const { return isBareVariable() || form == Form::Marker || form == Form::Structure; }
};

/// Phrases in a row. All but the last are statements, or, before an `in`, declarations.
struct Sequence {
  Span span;
  Run code;
  Chain<Mention> declares;
  /// The first identifier that stands alone, if its span is not empty.
  Span loneIdentifier;
  bool isSingle;
  Phrase last;
};

/// A field of a record or of a record pattern. With no feature it is positional.
struct FieldRef {
  Ref feature;
  Ref value;
  Span span;
};

/// The parts of a record, list or call so far.
struct Parts {
  Run code;
  Run fill;
  Chain<FieldRef> fields;
  Chain<Mention> declares;
  Ref marker;
};

/// Code that matches whatever is put in `subject`.
struct Pattern {
  Span span;
  Run code;
  Ref subject;
  PatchList fails;
  Chain<Mention> binds;
};

struct PatternParts {
  Run code;
  PatchList fails;
  Chain<FieldRef> fields;
  Chain<Mention> binds;
};

/// The clauses of a `case` or a `catch` so far.
struct Clauses {
  Run code;
  /// From the last clause, when it does not fit, and from the end of each.
  PatchList fails;
  PatchList done;
  Chain<Tail> tails;
};

enum class Definition : std::uint8_t { Procedure, Function, LazyFunction };

/// A procedure whose head is being read.
struct Head {
  Definition definition;
  ProcedureId procedure;
  /// What it is bound to. Its form is `Marker` if it is anonymous.
  Phrase name;
  PatternParts formals;
  Ref result;
};

/// A method, an attribute or a feature of a class that is being read.
struct Member {
  std::string_view kind;
  Span span;
  /// The label's constant, or else its identifier.
  std::variant<Ref, std::string_view> label;
};

/// A method whose head or body is being read.
struct Method {
  struct Formal {
    FieldRef field;
    std::optional<Phrase> fallback;
  };

  Phrase label;
  Ref self;
  Ref state;
  Ref message;
  Ref result = Ref::None;
  std::vector<Formal> formals = {};
  bool takesOtherFields = false;
  Chain<Mention> binds = Chain<Mention>::none();
};

/// A `for` whose head or body is being read. It is a procedure, which ends by calling itself for the next pass.
struct Loop {
  ProcedureId procedure;
  /// Outside the procedure: what starts it, and its first arguments.
  Run start = Run::none();
  std::vector<Ref> firsts = {};
  /// Inside it: what begins a pass or finds that there are no more, and what works out the next arguments.
  Run tests = Run::none();
  PatchList finished = PatchList::none();
  Run steps = Run::none();
  std::vector<Ref> nexts = {};
  Chain<Mention> binds = Chain<Mention>::none();

  /// The library's record for `break:`, `collect:` and the like, outside.
  Ref control = Ref::None;
  bool stopsEarly = false;
  /// The feature that says what the loop's value is, if it has one.
  std::optional<std::string_view> valueFeature = {};
  /// Inside, the procedure of `continue:`. Like that of `break:`, it raises itself.
  Ref skipSignal = Ref::None;
  /// Those of `while:` and of `first;test;next`, before each pass, and those of `until:`, after it.
  std::vector<Phrase> conditions = {};
  std::vector<Phrase> endings = {};
  std::optional<Phrase> fallback = {};
};

}  // namespace c488::oz
