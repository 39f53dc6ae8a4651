#pragma once

#include <unordered_map>

#include "codegen/kernel/draft_survey.h"

namespace c488::oz {

/// Adds lines, and finds a variable for each slot. Every stretch of lines starts with a `local` that declares nothing
/// yet, and a variable is patched into one of those when it is first needed.
class LineWriter {
 public:
  using Pieces = std::vector<Piece>;

  LineWriter(const Builder& builder, const DraftSurvey& survey, bool (*isHelper)(std::string_view))
      : builder_(builder), survey_(survey), isHelper_(isHelper), slots_(builder.refs.size()) {}

  KernelLine& statement(Rule rule, Pieces pieces);
  void call(VariableId callee, const std::vector<VariableId>& arguments);
  void comment(std::string text) { kernel_.lines.back().comment = std::move(text); }
  void declare(Pieces variables) { kernel_.lines.push_back({KernelLine::Shape::Declare, {}, std::move(variables)}); }
  /// A statement that holds others, up to an `end`.
  KernelLine& open(Rule rule, Pieces pieces);
  /// Its `else` or `catch`.
  void goOn(Pieces pieces) { kernel_.lines.push_back({KernelLine::Shape::Continues, {}, std::move(pieces)}); }
  /// A `local` for what the current stretch declares from here on.
  void openLocal();
  std::size_t openCount() const { return open_.size(); }
  void closeTo(std::size_t count);

  void enterStretch() { locals_.emplace_back(); }
  void leaveStretch() { locals_.pop_back(); }

  /// A literal first gets a statement of its own. `suggestion` is for a slot that has no identifier.
  VariableId operand(Ref ref, std::string_view suggestion = "U");
  /// For a head or a pattern, which declares the slot's variable itself.
  Piece declaring(Ref slot, std::string_view suggestion);
  Piece declaringFresh(std::string_view suggestion);
  VariableId fresh(std::string_view suggestion);
  /// Declares the slot's variable in the innermost `local`.
  void declareHere(Ref slot);
  void alias(Ref slot, VariableId variable) { slots_[index(slot)] = {variable}; }
  VariableId library(std::string_view name);
  VariableId namedLiteral(std::string text);

  const Constant* constantOf(Ref ref) const;
  /// Null for a slot, and for a name of the library.
  const Constant* literalOf(Ref ref) const;
  bool isNamed(Ref ref) const { return !builder_.refs[survey_.origin(ref)].identifier.empty(); }

  KernelLines take() { return std::move(kernel_); }

 private:
  using LineNumber = std::size_t;
  static constexpr LineNumber noLine = SIZE_MAX;

  struct Slot {
    VariableId variable = VariableId::None;
    /// Code that is written twice declares its variables twice, so they last only while this `local` is open.
    LineNumber local = noLine;
  };

  struct Open {
    LineNumber line;
    /// For a `local`, the one that its stretch had before.
    LineNumber replaced = noLine;
  };

  std::size_t index(Ref ref) const { return static_cast<std::size_t>(survey_.origin(ref)); }
  bool isOpen(LineNumber line) const { return std::ranges::binary_search(open_, line, {}, &Open::line); }
  Piece declaringNew(KernelVariable variable);
  VariableId declareIn(LineNumber local, const Piece& variable);

  const Builder& builder_;
  const DraftSurvey& survey_;
  bool (*isHelper_)(std::string_view);
  KernelLines kernel_;
  std::vector<Slot> slots_;
  std::vector<Open> open_;
  /// The latest `local` of each open stretch.
  std::vector<LineNumber> locals_;
  std::unordered_map<std::string, VariableId> library_;
};

}  // namespace c488::oz
