#pragma once

#include "codegen/kernel/lines.h"

namespace c488::oz {

enum class StatementId : std::int32_t { None = -1 };

/// The one that starts next in the text: the first inside it, if it holds any.
constexpr StatementId following(StatementId id) { return StatementId{static_cast<std::int32_t>(id) + 1}; }

/// One row of the side table by which a machine's frames are read as a semantic stack.
struct KernelStatement {
  Rule rule;
  Body body;
  /// The statement that it is a part of.
  StatementId parent;
  /// The next and the last in its sequence.
  StatementId next = StatementId::None;
  StatementId last = StatementId::None;
  /// In the first half of a `try`, the `catch` that lies beneath its sequence.
  StatementId handler = StatementId::None;
  /// In `KernelListing::text`.
  SourceOffset start = 0;
  int firstLine = 0;
  int lastLine = 0;
  /// In `KernelListing::flatText`.
  Span flat{};
};

/// A program in the kernel language.
struct KernelListing {
  std::string text;
  /// The same on one line, with no comments.
  std::string flatText;
  /// In the order of the text.
  Table<StatementId, KernelStatement> statements;

  /// What lies beneath a statement on the stack, down to the procedure's call. The answer stands for the rest of its
  /// sequence too.
  StatementId beneath(StatementId id) const {
    return statements[id].next != StatementId::None ? statements[id].next : beneathSequence(id);
  }
  /// The same, beneath the rest of its sequence.
  StatementId beneathSequence(StatementId id) const;
  /// The one that starts at this offset of `text`.
  StatementId statementAt(SourceOffset start) const;
};

/// Throws `KernelTooDeep` if the text would nest further than `deepest`.
KernelListing listKernel(KernelLines kernel, std::size_t deepest);

}  // namespace c488::oz
