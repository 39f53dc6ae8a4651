#include "driver/testing/programs/mutation.h"

#include <array>
#include <map>

#include "driver/testing/programs/misspelling.h"

namespace c488 {
namespace {

/// First a form, and then a place that has it. Otherwise nearly every change would be to a name or a number.
ProgramTree& randomPart(ProgramTree& program, RandomSource& random) {
  std::map<Form, std::vector<ProgramTree*>> places;
  program.editEach([&](ProgramTree& part) { places[part.form].push_back(&part); });
  const auto form = std::next(places.begin(), random.between(0, static_cast<int>(places.size()) - 1));
  return *random.pick(form->second);
}

ProgramTree randomOperand(const ProgramTree& program, RandomSource& random) {
  std::vector<ProgramTree> names;
  program.forEach([&](const ProgramTree& part) {
    if (part.is(Form::Name)) names.push_back(part);
  });
  if (!names.empty() && random.oneIn(2)) return random.pick(names);
  return ProgramTree::of(random.pick(std::array{"1", "true", "unknown"}));
}

ProgramTree randomJump(RandomSource& random) {
  return ProgramTree::of(random.pick(std::array{"(exit)", "(exit-when true)", "(exit-n 2)", "(return)", "(result 1)"}));
}

/// Another form with the same parts, but other rules for them.
Form rivalOf(Form form, RandomSource& random) {
  if (form == Form::IntegerType || form == Form::BooleanType)
    return form == Form::IntegerType ? Form::BooleanType : Form::IntegerType;
  if (form == Form::Not || form == Form::Negate) return form == Form::Not ? Form::Negate : Form::Not;
  if (form == Form::Call || form == Form::Element) return form == Form::Call ? Form::Element : Form::Call;
  if (infoOf(form).precedence == Precedence::Primary) return form;
  return random.pick(
      std::array{Form::Add, Form::Divide, Form::Less, Form::AtLeast, Form::Equal, Form::NotEqual, Form::And, Form::Or});
}

}  // namespace

ProgramTree withMeaningChanged(ProgramTree program, RandomSource& random) {
  const ProgramTree operand = randomOperand(program, random);
  ProgramTree& chosen = randomPart(program, random);
  std::vector<ProgramTree>& parts = chosen.parts;
  if (parts.empty() || random.oneIn(6)) {
    chosen.form = rivalOf(chosen.form, random);
    return program;
  }
  const auto part = parts.begin() + random.between(0, static_cast<int>(parts.size()) - 1);
  enum class Change : std::uint8_t { Replace, Drop, Double, AddJump, SwapEnds };
  switch (random.pickByWeight<Change>(
      {{Change::Replace, 3}, {Change::Drop, 2}, {Change::Double, 2}, {Change::AddJump, 2}, {Change::SwapEnds, 1}})) {
    case Change::Replace: *part = operand; break;
    case Change::Drop: parts.erase(part); break;
    case Change::Double: parts.insert(part, ProgramTree(*part)); break;
    case Change::AddJump: parts.insert(part, randomJump(random)); break;
    case Change::SwapEnds:
      if (parts.size() > 1) std::swap(parts[parts.size() - 2], parts.back());
      break;
  }
  return program;
}

ProgramTree withSpellingChanged(ProgramTree program, const ProgramPrinter& printer,
                                std::span<const std::string_view> spellings, RandomSource& random) {
  ProgramTree& chosen = randomPart(program, random);
  const std::string* pattern = printer.patternFor(chosen);
  chosen = speltAs(randomMisspelling(pattern != nullptr ? *pattern : "$0", spellings, random), chosen);
  return program;
}

}  // namespace c488
