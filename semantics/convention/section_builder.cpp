#include "semantics/convention/section_builder.h"

#include "machine/text/format.h"

namespace c488 {
namespace {

Part firstPartOf(Section section) {
  using enum Part;
  constexpr std::array parts{BeforeArguments, BeforeArguments, Entry, BeforeValue, Exit, BeforeBody};
  return parts[static_cast<std::size_t>(section)];
}

}  // namespace

std::string_view holeOf(Section section) {
  constexpr std::array holes{"", "<arguments>", "", "<value>", "", "<body>"};
  return holes[static_cast<std::size_t>(section)];
}

SectionBuilder::SectionBuilder(const SourceText& source, Section section, Span heading, RoutineDesign& design)
    : source_(source), section_(section), heading_(heading), design_(design), part_(firstPartOf(section)) {
  constexpr std::size_t usualRows = 8;
  rows().reserve(usualRows);
}

SlotRole SectionBuilder::roleOf(const Row& row) const {
  if (row.kind == Row::Kind::PushLabel && row.label == LabelId::Back) return SlotRole::ReturnAddress;
  const bool makesLocals = part_ == Part::Entry || part_ == Part::BeforeBody;
  if (makesLocals && row.opcode == Opcode::DupN && !rows().empty() && rows().back().kind == Row::Kind::AwaitsLocals)
    return SlotRole::Local;
  if (row.opcode != Opcode::Addr || row.operands[1] != 0 || (!makesLocals && section_ != Section::Call))
    return row.role;
  if (row.operands[0] == Formula::of(Quantity::CallerLevel)) return SlotRole::DynamicLink;
  return row.operands[0].plus(1) == Formula::of(Quantity::Level) ? SlotRole::StaticLink : SlotRole::SavedDisplay;
}

bool SectionBuilder::isBranchToEntry(const Row& row) const {
  if ((row.opcode != Opcode::Br && row.opcode != Opcode::Bf) || part_ != Part::AfterArguments) return false;
  const bool goesToLabel =
      !rows().empty() && rows().back().kind == Row::Kind::PushLabel && rows().back().label != LabelId::Entry;
  return !goesToLabel && isEntryOnStack_;
}

void SectionBuilder::add(Row row) {
  row.role = roleOf(row);
  row.calls = isBranchToEntry(row);
  if (row.calls) isEntryOnStack_ = false;
  if (row.kind == Row::Kind::PushLabel && row.label == LabelId::Entry) isEntryOnStack_ = true;
  rows().push_back(std::move(row));
}

void SectionBuilder::hole(Span span, ArgumentOrder order) {
  if (hole_ || !repeats_.empty()) {
    flaws_.push_back({span, format("the program's code fills {} once, so it cannot {}", holeOf(section_),
                                   hole_ ? "stand twice in the section" : "stand inside a `for`")});
    hole_ = span;
    return;
  }
  hole_ = span;
  if (section_ == Section::Call) design_.order = order;
  part_ = static_cast<Part>(static_cast<int>(part_) + 1);
}

void SectionBuilder::pushLabel(Row row, Span name) {
  uses_.emplace_back(row.label, name);
  add(std::move(row));
}

void SectionBuilder::defineLabel(Row row, Span name) {
  if (!definitions_.try_emplace(row.label, Definition{name}).second)
    flaws_.push_back({name, format("the label {} is defined twice", source_.quote(name))});
  if (row.label == LabelId::Back && !repeats_.empty())
    flaws_.push_back({name, "a call has one `back`, so it cannot stand inside a `for`"});
  rows().push_back(std::move(row));
}

void SectionBuilder::beginRepeat(Row row, Span head) {
  repeats_.push_back({rows().size(), head});
  rows().push_back(std::move(row));
}

void SectionBuilder::endRepeat(Span keyword) {
  const OpenRepeat repeat = repeats_.back();
  repeats_.pop_back();
  for (auto& [label, definition] : definitions_) {
    if (definition.loop || definition.name.begin < repeat.head.end) continue;
    definition.loop = repeat.head.to(keyword);
    rows().push_back({.kind = Row::Kind::ForgetLabel, .line = rows()[repeat.row].line, .label = label});
  }
  rows()[repeat.row].rowsInBody = rows().size() - repeat.row - 1;
}

void SectionBuilder::offset(OffsetRule RoutineDesign::*rule, const OffsetRule& given, Span line) {
  if (const DesignLine earlier = (design_.*rule).line; earlier != DesignLine::None)
    flaws_.push_back({line, format("line {} has given this offset already", static_cast<int>(earlier))});
  design_.*rule = given;
}

void SectionBuilder::checkUse(LabelId label, Span name) {
  if (label < LabelId::FirstOwn) return;
  const auto found = definitions_.find(label);
  if (found == definitions_.end())
    return flaws_.push_back({name, format("the label {} is not defined", source_.quote(name))});
  const Definition& definition = found->second;
  if (definition.loop && (name.begin < definition.loop->begin || name.end > definition.loop->end)) {
    flaws_.push_back({name, format("each pass through a `for` has its own {}, so only that loop's lines can name it",
                                   source_.quote(name))});
  } else if (section_ == Section::Scope && hole_ &&
             (name.begin < hole_->begin) != (definition.name.begin < hole_->begin)) {
    flaws_.push_back({name, format("{} is on the other side of <body>, but what follows <body> is emitted again for "
                                   "each `exit` and return, with labels of its own",
                                   source_.quote(name))});
  }
}

std::vector<SectionFlaw> SectionBuilder::finish() {
  const auto require = [&](bool holds, std::string_view what) {
    if (!holds) flaws_.push_back({heading_, format("[{}] needs {}", nameOf(section_), what)});
  };
  if (section_ == Section::Record) {
    require(design_.parameter.line != DesignLine::None, "a line such as `parameter = 2+i`");
    require(design_.local.line != DesignLine::None, "a line such as `local = 2+n+j`");
  }
  if (section_ == Section::Call) {
    require(hole_.has_value(), "a line `<arguments>` or `<arguments reversed>`, where the arguments are pushed");
    const auto back = definitions_.find(LabelId::Back);
    require(back != definitions_.end(), "the label `back:`, where the routine returns to");
    if (hole_ && back != definitions_.end() && back->second.name.begin < hole_->begin)
      flaws_.push_back({back->second.name, "`back:` is where the routine returns to, so it comes after <arguments>"});
  }
  if (section_ == Section::Result) require(hole_.has_value(), "a line `<value>`, where the function's value is pushed");
  if (section_ == Section::Scope) require(hole_.has_value(), "a line `<body>`, where the scope's statements go");
  for (const auto& [label, name] : uses_) checkUse(label, name);
  return std::move(flaws_);
}

}  // namespace c488
