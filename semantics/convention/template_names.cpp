#include "semantics/convention/template_names.h"

#include "machine/text/format.h"

namespace c488 {
namespace {

constexpr unsigned setOf(std::initializer_list<Section> sections) {
  unsigned set = 0;
  for (const Section section : sections) set |= 1U << static_cast<unsigned>(section);
  return set;
}

struct TemplateName {
  std::string_view spelling;
  /// Nothing for a label.
  std::optional<Quantity> quantity;
  unsigned sections;
  std::string_view meaning;
  /// Why the other sections lack it, and what to write there.
  std::string_view reason;
  std::string_view cure;

  bool isIn(Section section) const { return (sections & setOf({section})) != 0; }
};

constexpr unsigned routineSections = setOf({Section::Entry, Section::Result, Section::Exit});

constexpr auto templateNames = std::to_array<TemplateName>({
    {"L", Quantity::Level, routineSections | setOf({Section::Call}), "the routine's level",
     "it is the level of a routine that is being called or run",
     "a scope's level is `B`, and the offsets in [record] are counted from display[L] already"},
    {"C", Quantity::CallerLevel, setOf({Section::Call}), "the caller's level",
     "a routine is compiled once, and cannot know its caller's level",
     "leave that work to the caller: in [call], the lines after `back:` run when the routine has returned"},
    {"B", Quantity::Level, setOf({Section::Scope}), "the scope's level", "it is the level of an inner scope",
     "a routine's level is `L`"},
    {"n", Quantity::Parameters, routineSections | setOf({Section::Record, Section::Call}), "the number of parameters",
     "a scope has no parameters", "a scope's locals start at offset 0, and there are `m` words of them"},
    {"m", Quantity::LocalWords, routineSections | setOf({Section::Scope}), "the words of locals",
     "the words of locals are not known until the routine's body has been read",
     "let [entry] make the locals and [exit] drop them, above whatever has a fixed offset"},
    {"i", Quantity::Index, setOf({Section::Record}), "a parameter's number",
     "it counts the parameters, in `parameter = ...`", "the words of locals are counted by `j`, and `for` has its own"},
    {"j", Quantity::Index, setOf({Section::Record}), "a local word's number",
     "it counts the words of locals, in `local = ...`", "parameters are counted by `i`, and `for` has its own"},
    {"entry", std::nullopt, setOf({Section::Call}), "the routine's address", "only a call goes to a routine's entry",
     "for a branch inside this section, define a label of its own"},
    {"back", std::nullopt, setOf({Section::Call}), "the return address",
     "a routine is compiled once, and each of its calls has a `back` of its own",
     "let [call] push `back`, and take it from the stack here"},
});

const TemplateName* templateNameSpelt(std::string_view name) {
  const auto* found = std::find_if(templateNames.begin(), templateNames.end(),
                                   [&](const TemplateName& each) { return isSameWord(name, each.spelling); });
  return found == templateNames.end() ? nullptr : found;
}

}  // namespace

std::optional<Quantity> quantityNamed(std::string_view name, Section section, std::string_view index) {
  const TemplateName* found = templateNameSpelt(name);
  if (found == nullptr || !found->isIn(section)) return std::nullopt;
  return found->quantity == Quantity::Index && found->spelling != index ? std::nullopt : found->quantity;
}

bool isSpeltAsTemplateName(std::string_view name, Section section) {
  const TemplateName* found = templateNameSpelt(name);
  return found != nullptr && found->isIn(section) && found->spelling == name;
}

std::optional<LabelId> callLabelNamed(std::string_view name, Section section) {
  const TemplateName* found = templateNameSpelt(name);
  if (found == nullptr || !found->isIn(section) || found->quantity) return std::nullopt;
  return found->spelling == "entry" ? LabelId::Entry : LabelId::Back;
}

void reportUnknownName(const Compilation& compilation, Span name, Section section,
                       std::span<const std::string_view> labels) {
  const SourceText& source = compilation.source;
  if (const TemplateName* known = templateNameSpelt(source.text(name))) {
    const std::string where = known->isIn(section) ? "here" : format("in [{}]", nameOf(section));
    compilation.diagnostics
        .error(ErrorCode::Convention, name,
               format("{} cannot be used {}: {}", source.quote(name), where, known->reason))
        .note(std::string(known->cure));
    return;
  }
  std::vector<std::string> meanings;
  NearestName nearest(source.text(name));
  nearest.consider("UNDEFINED");
  for (const std::string_view label : labels) nearest.consider(label);
  for (const TemplateName& each : templateNames) {
    if (!each.isIn(section)) continue;
    meanings.push_back(format("`{}` ({})", each.spelling, each.meaning));
    nearest.consider(each.spelling);
  }
  Diagnostic& error = compilation.diagnostics.error(
      ErrorCode::Convention, name, format("{} is no name or label of [{}]", source.quote(name), nameOf(section)));
  if (nearest.best()) error.note(format("the nearest is `{}`", *nearest.best()));
  error.note(format("[{}] has {}", nameOf(section), listOf(meanings, "and")));
}

}  // namespace c488
