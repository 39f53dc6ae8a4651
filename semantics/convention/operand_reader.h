#pragma once

#include "semantics/compilation.h"

namespace c488 {

enum class OperandId : std::uint32_t {};

/// A formula, or else a word that may be a label.
struct TemplateOperand {
  Span span;
  Formula formula;
  bool isLabel = false;
};

/// The actions for the operands on one line of a convention file.
class OperandReader {
 public:
  explicit OperandReader(const Compilation& compilation) : compilation_(compilation), source_(compilation.source) {}

  // What names mean on this line.
  Section section = Section::Record;
  /// In `[record]`, "i" or "j".
  std::string_view index;
  /// The variables of the open `for` loops, outermost first.
  std::vector<std::string_view> counters;

  OperandId number(Span digits);
  OperandId character(Span quoted);
  OperandId name(Span word);
  OperandId negation(OperandId operand, Span whole);
  OperandId sum(OperandId left, OperandId right, Word sign, Span whole);
  OperandId product(OperandId left, OperandId right, Span whole);

  void addTerm(OperandId term, Span span);
  void addComma() { isAfterComma_ = true; }
  bool hasTerms() const { return !terms_.empty(); }
  /// Groups the terms into so many operands. Nothing if that cannot be done in exactly one way.
  std::optional<std::vector<TemplateOperand>> takeOperands(std::size_t count, Span mnemonic, Span whole);

  /// For a place where no label may stand.
  Formula formulaOf(const TemplateOperand& operand) const;
  const TemplateOperand& operator[](OperandId id) const { return operands_[id]; }
  void endLine();

 private:
  /// Whether a term starts a new operand.
  enum class Start : std::uint8_t {
    Never,    ///< `L-1`
    Perhaps,  ///< `L - 1`
    Likely,   ///< `L -1`
    Surely    ///< `L 1`, or `L, -1`
  };

  struct Term {
    OperandId value;
    Span span;
    Start start;
  };

  OperandId add(const std::optional<Formula>& formula, Span span);
  bool partAtBlank(Span whole);

  const Compilation& compilation_;
  const SourceText& source_;
  Table<OperandId, TemplateOperand> operands_;
  std::vector<Term> terms_;
  bool isAfterComma_ = false;
};

}  // namespace c488
