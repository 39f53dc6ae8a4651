#pragma once

#include <map>

#include "semantics/compilation.h"

namespace c488 {

/// Something wrong with a section, as it stands for one kind of routine.
struct SectionFlaw {
  Span span;
  std::string message;

  bool operator==(const SectionFlaw&) const = default;
};

/// The hole that cuts a section in two. Empty for a section that has none.
std::string_view holeOf(Section section);

/// Fills in one section's tables for one kind of routine, a row at a time, and checks its hole and its labels.
class SectionBuilder {
 public:
  SectionBuilder(const SourceText& source, Section section, Span heading, RoutineDesign& design);

  void add(Row row);
  void hole(Span span, ArgumentOrder order);
  void pushLabel(Row row, Span name);
  void defineLabel(Row row, Span name);
  void beginRepeat(Row row, Span head);
  void endRepeat(Span keyword);
  void offset(OffsetRule RoutineDesign::*rule, const OffsetRule& given, Span line);

  std::vector<SectionFlaw> finish();

 private:
  struct Definition {
    Span name;
    /// For a label inside a `for`, that loop's text.
    std::optional<Span> loop = {};
  };

  struct OpenRepeat {
    std::size_t row;
    Span head;
  };

  std::vector<Row>& rows() const { return design_.rows(part_); }
  SlotRole roleOf(const Row& row) const;
  bool isBranchToEntry(const Row& row) const;
  void checkUse(LabelId label, Span name);

  const SourceText& source_;
  Section section_;
  Span heading_;
  RoutineDesign& design_;
  Part part_;
  std::optional<Span> hole_;
  /// `entry` has been pushed, and no branch has taken it yet.
  bool isEntryOnStack_ = false;
  std::vector<OpenRepeat> repeats_;
  std::map<LabelId, Definition> definitions_;
  std::vector<std::pair<LabelId, Span>> uses_;
  std::vector<SectionFlaw> flaws_;
};

}  // namespace c488
