#pragma once

#include <unordered_map>
#include <unordered_set>

#include "semantics/compilation.h"
#include "semantics/names.h"
#include "semantics/outline.h"

namespace c488 {

/// A number, or a label that stands for one.
struct AssemblyOperand {
  Span span;
  bool isLabel;
  std::int64_t value;
};

/// The actions of the assembly grammar. They use the compiler's own emitter and labels.
class Assembler {
 public:
  explicit Assembler(const Compilation& compilation);

  Names& names() { return names_; }
  std::optional<Program> finish();
  /// How many of these words are mnemonics.
  static int countMnemonics(std::span<const std::string_view> words);

  void lineAddress(Span number);
  void defineLabel(Span name);
  void addNumber(Span number);
  void addCharacter(Span quoted);
  void addName(Span name);
  void addPlaceholder(Span placeholder);
  /// Each takes the operands that were added since the last.
  void instruction(Span mnemonic, Span whole);
  void directive(Span name, Span whole);
  void abandonLine() { operands_.clear(); }

 private:
  struct NamedLabel {
    Label label;
    Span mention;
    /// It was defined with no colon.
    bool isBare = false;
    bool isUsed = false;
    /// It was written for a level or an offset.
    bool standsForNumber = false;
  };

  /// Words that were assembled at `start` in the emitter, for the address `origin`.
  struct Piece {
    Address start;
    Address origin;
  };

  Emitter& code();
  Address address();
  bool hasOperands(std::size_t count, Span name, Span whole);
  void place(Address site, const AssemblyOperand& operand);
  void emit(Opcode opcode, std::span<const AssemblyOperand> operands, Span whole);
  void shapeDirective(std::string_view name, Span whole);
  NamedLabel& labelAt(Span name);
  void bareWord(Span word, Span whole);
  void checkLabels();
  void checkBranches();
  std::optional<Address> valueOf(const std::optional<AssemblyOperand>& operand);
  void layOut(MachineProgram& program);

  const Compilation& compilation_;
  const SourceText& source_;
  Diagnostics& diagnostics_;
  Outline outline_;
  Names names_;
  ShapeRequest request_;
  /// Made at the first word, once directives have had their chance to shape the machine.
  std::optional<Emitter> code_;
  std::vector<AssemblyOperand> operands_;
  std::unordered_map<std::string_view, NamedLabel> labels_;
  std::unordered_set<Address> operandWords_;
  /// The operand of the last instruction, if that pushed a number.
  std::optional<AssemblyOperand> pushedNumber_;
  std::vector<AssemblyOperand> numberedBranches_;
  std::vector<Piece> pieces_{{0, 0}};
  /// From `.pc`, `.msp` and `.mlp`.
  std::array<std::optional<AssemblyOperand>, 3> registers_;
  /// `.end` says that the code is complete, and needs no closing HALT.
  bool ended_ = false;
  Span last_{};
};

}  // namespace c488
