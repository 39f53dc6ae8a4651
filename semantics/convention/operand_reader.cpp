#include "semantics/convention/operand_reader.h"

#include "codegen/assembly_constants.h"
#include "machine/text/format.h"
#include "semantics/assembly_habits.h"
#include "semantics/convention/template_names.h"

namespace c488 {

OperandId OperandReader::add(const std::optional<Formula>& formula, Span span) {
  if (!formula) {
    compilation_.diagnostics.syntaxError(
        span, format("{} is too large: multiplied out, an operand may have {} terms of {} names each, and numbers of "
                     "32 bits",
                     source_.quote(span), Formula::mostTerms, Formula::mostFactors));
  }
  return operands_.add({span, formula.value_or(0)});
}

OperandId OperandReader::number(Span digits) {
  const std::int64_t value = parseDecimal(source_.text(digits)).value_or(0);
  if (fitsWord(value, WordSize::Bits32)) return add(value, digits);
  compilation_.diagnostics.error(ErrorCode::Convention, digits, source_.quote(digits) + " does not fit a word");
  return add(0, digits);
}

OperandId OperandReader::character(Span quoted) { return add(characterCode(compilation_, quoted), quoted); }

OperandId OperandReader::name(Span word) {
  const std::string_view text = source_.text(word);
  // A counter `l` does not hide `L`, so the counters are tried as they are spelt before they are in any case.
  const auto counter = [&](const auto& matches) -> std::optional<Quantity> {
    const auto found = std::find_if(counters.begin(), counters.end(), matches);
    return found == counters.end() ? std::nullopt : std::optional(counterAtDepth(found - counters.begin()));
  };
  std::optional<Quantity> quantity = counter([&](std::string_view each) { return each == text; });
  if (!quantity) quantity = quantityNamed(text, section, index);
  if (!quantity) quantity = counter([&](std::string_view each) { return isSameWord(each, text); });
  if (quantity) return add(Formula::of(*quantity), word);

  const std::optional<Word> constant = assemblyConstant(text, WordSize::Bits16);
  if (!constant || section == Section::Record) return operands_.add({word, 0, true});
  return add(constant == undefinedWord(WordSize::Bits16) ? Formula::of(Quantity::Undefined) : *constant, word);
}

Formula OperandReader::formulaOf(const TemplateOperand& operand) const {
  if (!operand.isLabel) return operand.formula;
  if (callLabelNamed(source_.text(operand.span), section)) {
    compilation_.diagnostics.error(
        ErrorCode::Convention, operand.span,
        source_.quote(operand.span) + " is an address in the code, so it stands alone, after PUSH, BR or BF");
  } else {
    reportUnknownName(compilation_, operand.span, section);
  }
  return 0;
}

OperandId OperandReader::negation(OperandId operand, Span whole) {
  return add(formulaOf(operands_[operand]).times(-1), whole);
}

OperandId OperandReader::sum(OperandId left, OperandId right, Word sign, Span whole) {
  const Formula first = formulaOf(operands_[left]);
  const std::optional<Formula> second = formulaOf(operands_[right]).times(sign);
  return add(second ? first.plus(*second) : std::nullopt, whole);
}

OperandId OperandReader::product(OperandId left, OperandId right, Span whole) {
  const Formula first = formulaOf(operands_[left]);
  const Formula second = formulaOf(operands_[right]);
  if (first.mentions(Quantity::LocalWords) && second.mentions(Quantity::LocalWords)) {
    compilation_.diagnostics.error(ErrorCode::Convention, whole,
                                   "`m` is backpatched, so it may be scaled by what is known, but not by itself");
    return add(0, whole);
  }
  return add(first.times(second), whole);
}

void OperandReader::addTerm(OperandId term, Span span) {
  const std::string_view text = source_.text(span);
  const bool hasSign = text.front() == '+' || text.front() == '-';
  Start start = Start::Surely;
  if (hasSign && !terms_.empty() && !isAfterComma_) {
    const bool signTouchesTerm = isInWord(text[1]) || text[1] == '(';
    start = terms_.back().span.end == span.begin ? Start::Never : signTouchesTerm ? Start::Likely : Start::Perhaps;
  }
  terms_.push_back({term, span, start});
  isAfterComma_ = false;
}

// `ADDR L -n - 1` is read as it is spaced. `ADDR L - n - 1` could be parted at either sign.
bool OperandReader::partAtBlank(Span whole) {
  for (const Start start : {Start::Likely, Start::Perhaps}) {
    const auto isCandidate = [&](const Term& term) { return term.start == start; };
    const auto candidates = std::count_if(terms_.begin(), terms_.end(), isCandidate);
    if (candidates == 0) continue;
    if (candidates == 1) {
      std::find_if(terms_.begin(), terms_.end(), isCandidate)->start = Start::Surely;
      return true;
    }
    compilation_.diagnostics.error(
        ErrorCode::Convention, whole,
        "it is unclear where the level ends and the offset begins; put a comma between them");
    return false;
  }
  return true;
}

std::optional<std::vector<TemplateOperand>> OperandReader::takeOperands(std::size_t count, Span mnemonic, Span whole) {
  const auto starts = [&] {
    return std::count_if(terms_.begin(), terms_.end(), [](const Term& term) { return term.start == Start::Surely; });
  };
  if (count == 2 && starts() == 1 && !partAtBlank(whole)) return std::nullopt;
  if (!hasOperandCount(compilation_, starts(), count, mnemonic, whole)) return std::nullopt;
  std::vector<TemplateOperand> operands;
  OperandId latest{};
  for (const Term& term : terms_) {
    if (term.start == Start::Surely) operands.emplace_back();
    latest =
        term.start == Start::Surely ? term.value : sum(latest, term.value, 1, operands_[latest].span.to(term.span));
    operands.back() = operands_[latest];
  }
  return operands;
}

void OperandReader::endLine() {
  terms_.clear();
  isAfterComma_ = false;
}

}  // namespace c488
