#include "machine/fast/idioms.h"

namespace c488::fast {
namespace {

std::optional<Idiom> match(CodeCache& code, Address start, std::span<const Instruction> expected) {
  Idiom idiom;
  for (const Instruction& instruction : expected) {
    if (code.fetch(start + idiom.words) != instruction) return std::nullopt;
    idiom.words += instruction.length();
    ++idiom.steps;
  }
  return idiom;
}

}  // namespace

std::optional<SubscriptIdiom> matchSubscriptCheck(CodeCache& code, Address start) {
  if (!code.holds(start + SubscriptCheck::aboveHighOffset)) return std::nullopt;
  const Machine& machine = code.machine;
  const WordSize word = machine.shape.word;
  const Word low = machine.memory[start + SubscriptCheck::lowOffset];
  const std::int64_t high = std::int64_t{machine.memory[start + SubscriptCheck::aboveHighOffset]} - 1;
  for (const std::int64_t candidate : {high, std::int64_t{maxInteger(word)}}) {
    if (!isInteger(low, word) || candidate < low || candidate - low >= machine.shape.memory) continue;
    const Bounds bounds{low, static_cast<Word>(candidate)};
    const SubscriptCheck check(start, bounds, word);
    if (const auto idiom = match(code, start, check.instructions())) {
      return SubscriptIdiom{{idiom->words, check.stepsWhenInBounds()}, bounds};
    }
  }
  return std::nullopt;
}

std::optional<LinksIdiom> matchLinks(CodeCache& code, Address start) {
  constexpr Word maxLinks = 16;
  const auto first = code.fetch(start);
  if (!first || first->opcode != Opcode::Addr || first->first >= code.machine.shape.display || first->second < 0 ||
      first->second > Memory::margin) {
    return std::nullopt;
  }
  LinksIdiom links{{}, first->first, 0, first->second};
  for (Level level = links.level; level > 0 && links.count < maxLinks; --level, ++links.count) {
    const std::array<Instruction, 3> link{
        {{Opcode::Addr, level, links.offset}, {Opcode::Load}, {Opcode::SetD, level - 1}}};
    const auto idiom = match(code, start + links.words, link);
    if (!idiom) break;
    links.words += idiom->words;
    links.steps += idiom->steps;
  }
  return links.count > 0 ? std::optional(links) : std::nullopt;
}

std::optional<Idiom> matchEmptyScope(CodeCache& code, Address start, Level level) {
  const std::array<Instruction, 6> opening{{{Opcode::Addr, level, 0},
                                            {Opcode::PushMt},
                                            {Opcode::SetD, level},
                                            {Opcode::Push, undefinedWord(code.machine.shape.word)},
                                            {Opcode::Push, 0},
                                            {Opcode::DupN}}};
  return match(code, start, opening);
}

std::optional<Idiom> matchDrop(CodeCache& code, Address start, Word& count) {
  const auto first = code.fetch(start);
  if (!first) return std::nullopt;
  if (first->opcode == Opcode::Pop) {
    count = 1;
    return Idiom{first->length(), 1};
  }
  count = first->first;
  if (count < 0 || count > Memory::margin) return std::nullopt;
  return match(code, start, std::array<Instruction, 2>{{{Opcode::Push, count}, {Opcode::PopN}}});
}

bool restoresDisplayFirst(CodeCache& code, Address start) {
  Word count = 0;
  if (const auto drop = matchDrop(code, start, count)) start += drop->words;
  if (code.fetch(start) == Instruction{Opcode::Swap}) ++start;
  const auto next = code.fetch(start);
  return next && next->opcode == Opcode::SetD;
}

}  // namespace c488::fast
