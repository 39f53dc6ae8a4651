#include "grammar/advice/habits.h"

#include "machine/text/words.h"

// Turns each habit that fits some tokens into a repair.

namespace c488::advice {
namespace {

/// What is merely absent, or is a word of the dialect, shows little of what was meant. One closer stands in for another
/// even when the mistake is a missing opener.
Proof proofFor(const TokenisedProgram& program, std::string_view replaced) {
  if (replaced.empty()) return Proof::WellBeyond;
  if (!program.dialectHas(replaced)) return Proof::PastTheError;
  if (isAmong(replaced, "} end fi pool")) return Proof::ToTheEnd;
  return isInWord(replaced.front()) ? Proof::WellBeyond : Proof::PastTheError;
}

/// Such a cure may stand where it is too late to declare anything.
bool curesToDeclaration(const Habit& habit) {
  return isAmong(habit.cure, "DECLARATION ARRAY FUNCTIONHEAD PROCEDUREHEAD");
}

std::string withoutBlanks(std::string_view text) {
  std::string packed(text);
  std::erase_if(packed, [](char byte) { return byte == ' ' || byte == '\t'; });
  return packed;
}

}  // namespace

Repairs habitRepairs(const TokenisedProgram& program, TokenRange range) {
  Repairs repairs;
  for (const Habit& habit : program.isOz() ? habitsInOz() : habitsIn488()) {
    for (std::size_t first = range.first; first < range.end; ++first) {
      std::optional<Match> found = match(program, habit.pattern, first);
      const auto cure = found ? filledCode(program, habit.cure, *found) : std::nullopt;
      if (!cure) continue;
      const std::string_view old = program.source.text(found->span);
      found->parts["CURE"] = *cure;
      const auto advice = filledAdvice(program, habit.advice, *found);
      if (!advice || withoutBlanks(*cure) == withoutBlanks(old)) continue;
      repairs.push_back({{{found->span, " " + *cure + " "}},
                         *advice,
                         found->foreignWord.value_or(found->span),
                         proofFor(program, old)});
      if (curesToDeclaration(habit))
        std::ranges::move(inNewScope(program, repairs.back()), std::back_inserter(repairs));
    }
  }
  return repairs;
}

}  // namespace c488::advice
