#include "driver/testing/conventions/watched_run.h"

#include "machine/text/format.h"

namespace c488 {

const ShadowRecord& WatchedRun::recordAt(Level level, const ShadowRecord& from) const {
  return from.level <= level ? from : recordAt(level, shadow.records()[from.outer]);
}

std::optional<Address> WatchedRun::find(const ShadowRecord& record, const WordTest& isWanted) const {
  for (Address address = msp() - 1; address >= record.floor; --address) {
    const WordOrigin& word = shadow.originOf(address);
    if (word.owner == record.id && isWanted(word, machine.memory[address])) return address;
  }
  return std::nullopt;
}

const Loss* WatchedRun::latestLoss(const WordTest& isWanted) const {
  const auto found =
      std::find_if(losses.rbegin(), losses.rend(), [&](const Loss& loss) { return isWanted(loss.word, loss.value); });
  return found == losses.rend() ? nullptr : &*found;
}

std::span<const Row> WatchedRun::rowsAfterBack(const ShadowRecord& call) const {
  const std::vector<Row>& rows = designOf(call).rows(Part::AfterArguments);
  const auto isBack = [](const Row& row) { return row.kind == Row::Kind::DefineLabel && row.label == LabelId::Back; };
  return std::span(rows).subspan(std::ranges::find_if(rows, isBack) - rows.begin());
}

bool WatchedRun::comesFromAddr(const WordOrigin& word) const {
  const auto maker = latestInstructions.find(word.madeBy);
  return maker != latestInstructions.end() && maker->second.opcode == Opcode::Addr;
}

std::int64_t WatchedRun::lowestTakenBy(const Instruction& instruction) const {
  const std::int64_t lowest = msp() - infoOf(instruction.opcode).pops;
  if (instruction.opcode == Opcode::Dup) return msp();
  if (lowest < machine.bottom) return lowest;
  if (instruction.opcode == Opcode::PopN) return lowest - std::max(machine.top(), 0);
  return instruction.opcode == Opcode::DupN ? lowest + std::min(machine.top(), 0) : lowest;
}

std::string WatchedRun::nameOf(const ShadowRecord& record) const {
  if (record.id == RecordId::Main) return "the main program";
  if (record.isScope) return format("the scope on line {}", source.lineOf(program.map.scopes[record.scope].opening));
  // The arguments tell one call of a recursive routine from another.
  std::string arguments;
  for (const Word argument : factsOf(record).arguments)
    arguments += format("{}{}", arguments.empty() ? "" : ", ", argument);
  return format("`{}{}`", routineOf(record).name, arguments.empty() ? "" : format("({})", arguments));
}

std::string WatchedRun::describe(const WordOrigin& word) const {
  switch (word.role) {
    case SlotRole::Result: return "the function's value";
    case SlotRole::ReturnAddress: return "the return address";
    case SlotRole::StaticLink: return "the static link";
    case SlotRole::DynamicLink: return "the dynamic link";
    case SlotRole::SavedDisplay: return format("the saved display[{}]", word.number);
    case SlotRole::Parameter: return format("argument {}", word.number);
    case SlotRole::Local: return "a local";
    default: break;
  }
  if (word.madeBy == DesignLine::None) return "a word that no template pushed";
  const std::string_view comment = design().commentOf(word.madeBy);
  return format("the word from line {} ({})", static_cast<int>(word.madeBy),
                comment.empty() ? format("`{}`", excerpt(design().codeOf(word.madeBy))) : excerpt(comment));
}

std::string WatchedRun::describeValue(Word value) const {
  if (value == undefinedWord(machine.shape.word)) return "UNDEFINED";
  return value == emptyDisplayEntry(machine.shape.word) ? format("{} (an empty display entry)", value)
                                                        : std::to_string(value);
}

std::string WatchedRun::describeWords(Address first, Address end) const {
  constexpr Word mostNamed = 4;
  std::vector<std::string> words;
  for (Address address = first; address < std::min(end, first + mostNamed); ++address)
    words.push_back(describe(shadow.originOf(address)));
  if (end - first > mostNamed) words.push_back(format("{} more", end - first - mostNamed));
  return listOf(words, "and");
}

}  // namespace c488
