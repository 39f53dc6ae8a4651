#pragma once

#include <memory>

#include "semantics/convention/operand_reader.h"
#include "semantics/convention/section_builder.h"
#include "semantics/names.h"

namespace c488 {

/// The actions of the grammar for convention files. Each line goes into the tables for functions, for procedures, or
/// for both.
class ConventionReader {
 public:
  /// Far more than any design needs, and few enough that a line's number fits a `DesignLine`.
  static constexpr std::size_t maxBytes = 60'000;

  ConventionReader(const Compilation& compilation, bool isTrusted);

  Names& names() { return names_; }
  OperandReader& operands() { return operands_; }
  /// Null if there were errors.
  std::shared_ptr<const Convention> finish();

  void beginSection(Span heading);
  void label(Span name);
  void bareLabel(Span name);
  void instruction(Span mnemonic, Span whole);
  void hole(Span placeholder);
  void beginOffset(Span name);
  void endOffset(OperandId value, Span whole);
  void beginRepeat(Span counter, OperandId first, Word step, OperandId last, Span whole);
  void endRepeat(Span keyword);
  void endLine();
  /// The line has a syntax error.
  void abandonLine(Span text);

 private:
  /// The kinds of routine that a line is kept for.
  struct Kinds {
    bool procedures = true;
    bool functions = true;
  };

  struct OpenRepeat {
    Span head;
    DesignLine line;
    Kinds kinds;
  };

  struct OwnLabel {
    /// Where it was defined, or else first used.
    Span mention;
    bool isDefined = false;
    bool isBare = false;
    bool isUsed = false;
  };

  Diagnostic& error(Span span, std::string message);
  Section section() const { return operands_.section; }
  SectionInfo& sectionInfo() { return convention_->sections[static_cast<std::size_t>(section())]; }
  /// False, with an error, if code cannot stand here.
  bool takesCode(Span statement);
  DesignLine noteLine(Span code);
  template <typename Action>
  void forEachKind(const Action& action) {
    if (kinds_.procedures) action(builders_.front());
    if (kinds_.functions) action(builders_.back());
  }
  void keepFor(Span prefix, bool isFunction);
  LabelId labelNamed(Span name);
  OwnLabel& ownLabel(LabelId label);
  void addInstruction(Opcode opcode, std::array<Formula, 2> operands, DesignLine line);
  void addPush(const TemplateOperand& operand, DesignLine line);
  bool isHeadingMeant(std::string_view label) const;
  void warnIfBackwards(const Row& repeat, Span whole);
  void checkOwnLabels();
  void reportUnusedLabel(Span name);
  void endSection();
  void checkSections();
  void tryExpansion();

  const Compilation& compilation_;
  const SourceText& source_;
  Diagnostics& diagnostics_;
  Names names_;
  OperandReader operands_;
  std::shared_ptr<Convention> convention_ = std::make_shared<Convention>();
  /// For procedures and for functions. Empty outside a section.
  std::vector<SectionBuilder> builders_;
  int errorsBeforeSection_ = 0;
  std::vector<OwnLabel> ownLabels_;
  std::vector<OpenRepeat> repeats_;
  Kinds kinds_;
  /// This line's `function:` or `procedure:`, until something follows it.
  std::optional<Span> barePrefix_;
  int errorsBeforeLine_ = 0;
  OffsetRule RoutineDesign::*offsetRule_ = nullptr;
};

}  // namespace c488
