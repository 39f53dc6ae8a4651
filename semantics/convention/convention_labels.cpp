#include "codegen/assembly_constants.h"
#include "machine/text/format.h"
#include "semantics/assembly_habits.h"
#include "semantics/convention/convention_reader.h"
#include "semantics/convention/template_names.h"

// The labels of a convention file.

namespace c488 {
namespace {

bool namesKind(std::string_view label) { return isSameWord(label, "function") || isSameWord(label, "procedure"); }

}  // namespace

ConventionReader::OwnLabel& ConventionReader::ownLabel(LabelId label) {
  return ownLabels_[static_cast<std::size_t>(label) - static_cast<std::size_t>(LabelId::FirstOwn)];
}

LabelId ConventionReader::labelNamed(Span name) {
  if (const std::optional<LabelId> given = callLabelNamed(source_.text(name), section())) return *given;
  std::vector<std::string>& labels = sectionInfo().labels;
  auto found = std::find(labels.begin() + static_cast<int>(LabelId::FirstOwn), labels.end(), source_.text(name));
  if (found == labels.end()) {
    found = labels.emplace(labels.end(), source_.text(name));
    ownLabels_.push_back({name});
  }
  return static_cast<LabelId>(found - labels.begin());
}

// `exit:` is a fine label, but not in a file that has no `[exit]`.
bool ConventionReader::isHeadingMeant(std::string_view label) const {
  const bool namesSection =
      std::ranges::any_of(sectionNames, [&](std::string_view each) { return isSameWord(each, label); });
  return namesSection && upperCase(source_.text()).find(format("[{}]", upperCase(label))) == std::string::npos;
}

void ConventionReader::label(Span name) {
  const std::string_view text = source_.text(name);
  if (namesKind(text)) return keepFor(name, isSameWord(text, "function"));
  if (!takesCode(name)) return;
  if (isHeadingMeant(text)) {
    diagnostics_.stop(ErrorCode::Convention, name,
                      format("a section starts with its name in square brackets: `[{}]`", text));
  }
  if (quantityNamed(text, section()) || assemblyConstant(text, WordSize::Bits16) ||
      callLabelNamed(text, section()) == LabelId::Entry) {
    error(name,
          format("{} has a meaning in [{}] already, so it cannot be a label", source_.quote(name), nameOf(section())));
    return;
  }
  const Row row{.kind = Row::Kind::DefineLabel, .line = noteLine(name), .label = labelNamed(name)};
  if (row.label >= LabelId::FirstOwn) {
    ownLabel(row.label).mention = name;
    ownLabel(row.label).isDefined = true;
  }
  forEachKind([&](SectionBuilder& builder) { builder.defineLabel(row, name); });
}

// As in assembly, whether such a word is a label or a slip shows only at the end, by whether an operand names it.
void ConventionReader::bareLabel(Span name) {
  if (!takesCode(name)) return;
  const int errors = diagnostics_.errorCount();
  if (namesKind(source_.text(name))) {
    error(name, format("{} needs a colon after it, and its instruction on the same line", source_.quote(name)));
    return;
  }
  label(name);
  if (diagnostics_.errorCount() == errors && labelNamed(name) >= LabelId::FirstOwn)
    ownLabel(labelNamed(name)).isBare = true;
}

void ConventionReader::checkOwnLabels() {
  std::vector<std::string_view> defined;
  for (const OwnLabel& each : ownLabels_) {
    if (each.isDefined) defined.push_back(source_.text(each.mention));
  }
  for (const OwnLabel& each : ownLabels_) {
    if (!each.isDefined) reportUnknownName(compilation_, each.mention, section(), defined);
    if (each.isDefined && !each.isUsed)
      each.isBare ? reportNoInstruction(compilation_, each.mention) : reportUnusedLabel(each.mention);
  }
}

// `proc: POP` would be kept for functions too, and nothing else would say why.
void ConventionReader::reportUnusedLabel(Span name) {
  constexpr std::size_t leastLetters = 3;
  const std::string_view text = source_.text(name);
  for (const std::string_view kind : {"function", "procedure"}) {
    if (!isWithin(text, kind, 2) && (text.size() < leastLetters || !isSameWord(text, kind.substr(0, text.size()))))
      continue;
    error(name, format("{} is a label that nothing uses; to keep a line for one kind of routine, write `{}:`",
                       source_.quote(name), kind));
    return;
  }
  if (isSameWord(text, nameOf(section()))) return;
  diagnostics_.warning(nameOf(ErrorCode::Slip), name, format("{} is a label that nothing uses", source_.quote(name)))
      .note("only `function:` and `procedure:` keep a line for one kind of routine");
}

}  // namespace c488
