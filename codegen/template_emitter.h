#pragma once

#include "codegen/convention.h"
#include "codegen/emitter.h"

namespace c488 {

/// What the names in a template stand for, where it is being emitted.
struct TemplateUse {
  bool isFunction = false;
  /// L, or B.
  Level level = 0;
  Word parameters = 0;
  Level callerLevel = 0;
  Label* entry = nullptr;
  Label* back = nullptr;
  /// From `newLabels`.
  std::uint32_t ownLabels = 0;
  /// Of a call, its text.
  Span span{};
};

/// Walks a convention's tables, and emits what they say.
class TemplateEmitter {
 public:
  TemplateEmitter(Emitter& code, const Convention& convention) : code_(code), convention_(convention) {}

  /// Makes the labels for one use of a section. Its two parts share them.
  std::uint32_t newLabels(Section section);
  void emit(Part part, const TemplateUse& use);

  /// An operand that becomes m, for the open record at this level.
  PatchList& localWordsAt(Level level) { return awaitedAt(level, {0, 1}, DesignLine::None); }
  /// The record at this level is complete, so every operand that has m in it can be filled in.
  void setLocalWords(Level level, Word words);

  /// An offset from `[record]`.
  Word offset(const OffsetRule& rule, Word parameters, std::int64_t index);

  /// The first line that could not be emitted. Nothing is emitted after it.
  const std::optional<TemplateTrouble>& trouble() const { return trouble_; }

 private:
  /// An operand is a + b*m: with n = 2, `n+m` is {2, 1}.
  struct InTermsOfLocals {
    std::int64_t constant;
    std::int64_t perWord;

    bool operator==(const InTermsOfLocals&) const = default;
  };

  /// All the operands of one record that will have the same value.
  struct Awaited {
    InTermsOfLocals value;
    DesignLine line;
    PatchList sites;
  };

  void emitRow(const Row& row, Section section, const TemplateUse& use, Bindings& bindings);
  void emitAwaiting(const Row& row, Level level, Bindings& bindings);
  Label& labelOf(const Row& row, const TemplateUse& use);
  PatchList& awaitedAt(Level level, InTermsOfLocals value, DesignLine line);
  void giveUp(const TemplateTrouble& trouble);
  Word checked(std::int64_t value, DesignLine line) const { return checkedOperand(value, line, code_.word()); }

  Emitter& code_;
  const Convention& convention_;
  std::vector<Label> ownLabels_;
  /// By level, since no two open records have the same one.
  std::vector<std::vector<Awaited>> awaited_;
  std::optional<TemplateTrouble> trouble_;
};

}  // namespace c488
