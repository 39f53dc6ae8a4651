#include "codegen/template_emitter.h"

namespace c488 {
namespace {

constexpr auto firstOwnLabel = static_cast<std::size_t>(LabelId::FirstOwn);

}  // namespace

std::uint32_t TemplateEmitter::newLabels(Section section) {
  const std::size_t first = ownLabels_.size();
  ownLabels_.resize(first + convention_.section(section).labels.size() - firstOwnLabel);
  return static_cast<std::uint32_t>(first);
}

Label& TemplateEmitter::labelOf(const Row& row, const TemplateUse& use) {
  if (row.label == LabelId::Entry) return *use.entry;
  if (row.label == LabelId::Back) return *use.back;
  return ownLabels_[use.ownLabels + static_cast<std::size_t>(row.label) - firstOwnLabel];
}

void TemplateEmitter::giveUp(const TemplateTrouble& trouble) {
  if (!trouble_) trouble_ = trouble;
}

// Inlined whole, since a large program takes millions of rows.
[[gnu::flatten]] void TemplateEmitter::emit(Part part, const TemplateUse& use) {
  if (trouble_) return;
  Bindings bindings;
  bindings[Quantity::Level] = use.level;
  bindings[Quantity::CallerLevel] = use.callerLevel;
  bindings[Quantity::Parameters] = use.parameters;
  bindings[Quantity::Undefined] = code_.undefined();
  int rowsLeft = mostUnrolledRows;
  try {
    unroll(convention_.of(use.isFunction).rows(part), bindings, rowsLeft,
           [&](const Row& row) { emitRow(row, sectionOf(part), use, bindings); });
  } catch (const TemplateTrouble& trouble) {
    giveUp(trouble);
  }
}

void TemplateEmitter::emitRow(const Row& row, Section section, const TemplateUse& use, Bindings& bindings) {
  switch (row.kind) {
    case Row::Kind::Fixed:
      code_.emit(row.opcode, static_cast<Word>(row.operands[0].constant()),
                 static_cast<Word>(row.operands[1].constant()));
      break;
    case Row::Kind::Instruction:
      code_.emit(row.opcode, checked(row.operands[0].valueAt(bindings), row.line),
                 checked(row.operands[1].valueAt(bindings), row.line));
      break;
    case Row::Kind::AwaitsLocals: emitAwaiting(row, use.level, bindings); break;
    case Row::Kind::PushLabel: code_.pushAddress(labelOf(row, use)); break;
    case Row::Kind::DefineLabel:
      return code_.define(labelOf(row, use), convention_.section(section).labels[static_cast<std::size_t>(row.label)]);
    case Row::Kind::ForgetLabel: labelOf(row, use) = {}; return;
    case Row::Kind::Repeat: return;
  }
  if (row.calls) code_.site(code_.lastInstruction(), Site::Kind::Call, use.span);
  code_.from(row);
}

// No operand multiplies m by itself, so its values for m = 0 and m = 1 tell its value for any m.
void TemplateEmitter::emitAwaiting(const Row& row, Level level, Bindings& bindings) {
  std::array<InTermsOfLocals, 2> operands{};
  for (std::size_t index = 0; index < operands.size(); ++index) {
    operands[index].constant = row.operands[index].constant();
    if (row.operands[index].isNumber() && fitsWord(operands[index].constant, code_.word())) continue;
    const auto valueFor = [&](Word words) {
      bindings[Quantity::LocalWords] = words;
      return std::int64_t{checked(row.operands[index].valueAt(bindings), row.line)};
    };
    operands[index].constant = valueFor(0);
    operands[index].perWord = valueFor(1) - operands[index].constant;
  }
  const auto& [first, second] = operands;
  code_.emitUnfinished({row.opcode, static_cast<Word>(first.constant), static_cast<Word>(second.constant)},
                       {first.perWord != 0, second.perWord != 0});
  Address site = code_.lastInstruction();
  for (const InTermsOfLocals& operand : operands) {
    ++site;
    if (operand.perWord != 0) code_.await(site, awaitedAt(level, operand, row.line));
  }
}

PatchList& TemplateEmitter::awaitedAt(Level level, InTermsOfLocals value, DesignLine line) {
  if (level >= std::ssize(awaited_)) awaited_.resize(level + 1);
  for (Awaited& each : awaited_[level]) {
    if (each.value == value) return each.sites;
  }
  return awaited_[level].emplace_back(Awaited{value, line, PatchList::none()}).sites;
}

void TemplateEmitter::setLocalWords(Level level, Word words) {
  if (level >= std::ssize(awaited_)) return;
  try {
    for (const auto& [value, line, sites] : awaited_[level])
      code_.patch(sites, checked(value.constant + value.perWord * words, line));
  } catch (const TemplateTrouble& trouble) {
    giveUp(trouble);
  }
  awaited_[level].clear();
}

[[gnu::flatten]] Word TemplateEmitter::offset(const OffsetRule& rule, Word parameters, std::int64_t index) {
  try {
    return checked(rule.at(parameters, index), rule.line);
  } catch (const TemplateTrouble& trouble) {
    giveUp(trouble);
    return 0;
  }
}

}  // namespace c488
