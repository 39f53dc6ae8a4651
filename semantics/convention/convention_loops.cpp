#include "codegen/assembly_constants.h"
#include "machine/text/format.h"
#include "semantics/convention/convention_reader.h"
#include "semantics/convention/template_names.h"

// The `for` loops of a convention file.

namespace c488 {

// `for k = C to 1` repeats something only for the smallest C, which is the opposite of what a loop is for.
void ConventionReader::warnIfBackwards(const Row& repeat, Span whole) {
  constexpr std::int64_t large = 1000;
  Bindings deep;
  deep[Quantity::Level] = deep[Quantity::CallerLevel] = deep[Quantity::Parameters] = deep[Quantity::LocalWords] = large;
  const auto& [first, last] = repeat.operands;
  // An inner loop's bounds may have an outer one's counter, of which nothing is known here.
  if (first.isNumber() == last.isNumber() || !repeats_.empty()) return;
  const bool rises = last.valueAt(deep) > first.valueAt(deep);
  if (rises == (repeat.step > 0)) return;
  diagnostics_.warning(nameOf(ErrorCode::Slip), whole,
                       format("this loop counts {}, so for most routines it repeats nothing; to count {}, write `{}`",
                              rises ? "down" : "up", rises ? "up" : "down", rises ? "to" : "down to"));
}

void ConventionReader::beginRepeat(Span counter, OperandId first, Word step, OperandId last, Span whole) {
  if (!takesCode(whole)) return;
  if (repeats_.size() == deepestRepeats)
    diagnostics_.stop(ErrorCode::Convention, whole, format("`for` loops nest at most {} deep", deepestRepeats));
  const Row row{.kind = Row::Kind::Repeat,
                .line = noteLine(whole),
                .operands = {operands_.formulaOf(operands_[first]), operands_.formulaOf(operands_[last])},
                .counter = counterAtDepth(repeats_.size()),
                .step = step};
  if (row.operands[0].mentions(Quantity::LocalWords) || row.operands[1].mentions(Quantity::LocalWords)) {
    error(whole, "`m` is backpatched after these lines are emitted, so it cannot bound a `for`")
        .note("`PUSH m` with DUPN or POPN makes or drops m words as the program runs");
  }
  const std::string_view name = source_.text(counter);
  if (isSpeltAsTemplateName(name, section()) || assemblyConstant(name, WordSize::Bits16) ||
      callLabelNamed(name, section()) || std::ranges::count(operands_.counters, name) > 0) {
    error(counter, source_.quote(counter) + " has a meaning here already; count with another name, such as `k`");
  }
  warnIfBackwards(row, whole);
  forEachKind([&](SectionBuilder& builder) { builder.beginRepeat(row, whole); });
  repeats_.push_back({whole, row.line, kinds_});
  operands_.counters.push_back(name);
}

void ConventionReader::endRepeat(Span keyword) {
  if (!takesCode(keyword)) return;
  if (repeats_.empty()) {
    if (diagnostics_.errorCount() == errorsBeforeSection_)
      error(keyword, "this `end` has no `for`; a section ends where the next begins");
    return;
  }
  noteLine(keyword);
  kinds_ = repeats_.back().kinds;
  forEachKind([&](SectionBuilder& builder) { builder.endRepeat(keyword); });
  repeats_.pop_back();
  operands_.counters.pop_back();
}

}  // namespace c488
