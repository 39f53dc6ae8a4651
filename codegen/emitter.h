#pragma once

#include <string_view>

#include "codegen/patch_list.h"
#include "codegen/program_map.h"
#include "machine/output.h"

namespace c488 {

/// Branches whose target is not known yet.
struct Jumps {
  PatchList sites;
  /// Whether the program can get to any of them.
  bool live;

  static constexpr Jumps none() { return {PatchList::none(), false}; }
  constexpr bool isEmpty() const { return sites.isEmpty(); }
};

/// Thrown when the code has grown so far past the machine's memory that going on is pointless.
struct CodeTooLarge {
  MachineShape shape;
  Address words;
};

/// Thrown when jumps that have been given a target are used again.
struct JumpsReused {};

/// Appends instructions, fills in their operands later, and keeps the program map in step.
class Emitter {
 public:
  Emitter(MachineShape shape, MapDetail detail, Output* trace, std::size_t expectedWords);

  ProgramMap& map() { return map_; }
  WordSize word() const { return shape_.word; }
  Word undefined() const { return undefinedWord(shape_.word); }
  Address here() const { return size_; }
  MachineProgram finish();

  Emitter& emit(Opcode opcode, Word first = 0, Word second = 0) {
    if (size_ >= attention_) [[unlikely]] {
      attend({opcode, first, second});
    }
    // There is always room for two operands, so writing both costs less than asking which are needed.
    Word* words = &code_[size_];
    words[0] = wordOf(opcode);
    words[1] = first;
    words[2] = second;
    last_ = size_;
    size_ += infoOf(opcode).length();
    return *this;
  }

  Emitter& emit(const Instruction& instruction) {
    return emit(instruction.opcode, instruction.first, instruction.second);
  }
  Emitter& push(Word value) { return emit(Opcode::Push, value); }
  Emitter& addr(Level level, Word offset) { return emit(Opcode::Addr, level, offset); }
  Emitter& setd(Level level) { return emit(Opcode::SetD, level); }
  /// Takes back the instructions from `address` on, for a constant that turned out not to be needed.
  void rewind(Address address);
  Word& operandAt(Address site) { return code_[site]; }

  // Backpatching.

  /// A PUSH whose value `patch` supplies. `awaited` and `label` are for the trace.
  Emitter& pushLater(PatchList& list, std::string_view awaited = "a number of words");
  /// The same for any instruction. Each operand that `isOpen` must then go to `await`.
  void emitUnfinished(const Instruction& instruction, std::array<bool, 2> isOpen,
                      std::string_view awaited = "a number of words");
  void await(Address site, PatchList& list);
  void patch(PatchList list, Word value, std::string_view label = {});
  bool hasUnfilledOperands() const { return unfilled_ > 0; }
  /// The operand at `site` becomes the label's address, now or when it is defined.
  void refer(Address site, Label& label);
  Emitter& pushAddress(Label& label);
  void define(Label& label, std::string_view name);

  // Control flow.

  Jumps jump();
  Jumps jumpIfFalse();
  void jumpTo(Address target);
  Jumps joined(Jumps jumps, Jumps more);
  /// The jumps go to the next instruction, or, if that is a jump too, straight to where it goes.
  void land(Jumps jumps, std::string_view name);
  void landAt(Jumps jumps, Address target) { patch(jumps.sites, target); }
  /// An address that code still to come may branch back to.
  Address target(std::string_view name = {});
  /// The last instruction never goes on to the next.
  void endFlow() {
    deadEnd_ = size_;
    reachable_ = false;
  }
  bool reachable() const { return reachable_; }
  void setReachable(bool reachable) { reachable_ = reachable; }

  // The program map.

  /// The code from here on comes from this source position. Returns a handle for `moveLine`.
  std::size_t line(SourceOffset offset, bool startsStatement = false) {
    if (detail_ != MapDetail::Symbols) map_.lines.push_back({size_, offset, startsStatement});
    return map_.lines.size();
  }
  void moveLine(std::size_t handle, SourceOffset offset) {
    if (handle > 0) map_.lines[handle - 1].offset = offset;
  }
  /// The instruction at `address` faults for the reason given.
  void site(Address address, Site::Kind kind, Span span, VariableId variable = VariableId::None) {
    if (detail_ != MapDetail::Symbols) map_.sites.push_back({address, span, kind, variable});
  }
  /// A part of a template ends here. None if the map keeps no passages.
  PassageId passage(Passage passage) {
    passage.end = size_;
    return mapsTemplates() ? map_.passages.add(passage) : PassageId::None;
  }
  /// The last instruction came from this row of a template.
  void from(const Row& row) {
    if (mapsTemplates()) map_.templateInstructions.push_back({last_, &row});
  }
  Address lastInstruction() const { return last_; }
  /// Says what the last instruction pushed.
  Emitter& as(std::string_view remark, std::string_view subject = {}) {
    return annotate(last_, Annotation::Kind::Remark, remark, subject);
  }
  /// Says what the next instructions are for.
  Emitter& heading(std::string_view purpose, std::string_view subject = {}) {
    return annotate(size_, Annotation::Kind::Heading, purpose, subject);
  }
  Emitter& annotate(Address address, Annotation::Kind kind, std::string_view text = {}, std::string_view subject = {}) {
    if (detail_ == MapDetail::Listing) addAnnotation(address, kind, text, subject);
    return *this;
  }

 private:
  /// Whatever is rare before an instruction: landing jumps, growing the buffer, tracing.
  void attend(const Instruction& instruction);
  void settle();
  void addAnnotation(Address address, Annotation::Kind kind, std::string_view text, std::string_view subject);
  Jumps branchLater(Opcode branch);
  void requireUnfilled(PatchList list) const {
    if (!list.isEmpty() && code_[list.last] != PatchList::end) throw JumpsReused{};
  }
  bool mapsTemplates() const {
    return detail_ == MapDetail::Listing || (detail_ == MapDetail::Faults && !map_.convention->isTrusted);
  }
  bool fallsIn() const { return size_ != deadEnd_; }

  MachineShape shape_;
  MapDetail detail_;
  Output* trace_;
  ProgramMap map_;
  std::vector<Word> code_;
  Address size_ = 0;
  Address last_ = 0;
  /// `emit` calls `attend` once the code is this long.
  Address attention_ = 0;
  Jumps landing_ = Jumps::none();
  std::string_view landingName_;
  /// What the instruction that is being emitted waits for, and in which of its operands.
  std::string_view awaited_;
  std::array<bool, 2> isOpen_{};
  std::int64_t unfilled_ = 0;
  /// The address after the last unconditional jump, while nothing leads there.
  Address deadEnd_ = -1;
  bool reachable_ = true;
};

/// "ADDR 1 3", or "ADDR 1 ?" if the second operand `isOpen`.
std::string spell(const Instruction& instruction, WordSize word, std::array<bool, 2> isOpen = {});

}  // namespace c488
