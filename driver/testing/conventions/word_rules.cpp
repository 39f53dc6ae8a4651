#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

// A template keeps to its own record: it neither pops the words beneath, nor stores outside.

namespace c488 {
namespace {

Breach explainDeepPop(const WatchedRun& run, const Row& row, std::int64_t words) {
  const ShadowRecord& record = run.shadow.subject();
  const Word own = run.msp() - record.floor;
  const std::string_view mnemonic = infoOf(row.opcode).mnemonic;
  const bool hasCount = row.opcode == Opcode::PopN && own > 0;
  Breach breach{nameOf(ErrorCode::WrongHeight), row.line,
                format("{} takes {} off the stack, but {} has only {} there; the words beneath belong to {}", mnemonic,
                       counted(words - (hasCount ? 1 : 0), "word"), run.nameOfWork(record), own - (hasCount ? 1 : 0),
                       run.nameOf(run.shadow.records()[record.caller]))};
  if (hasCount) breach.notes.push_back({format("its count is {}", run.describe(run.shadow.originOf(run.msp() - 1)))});
  if (const Address end = run.msp() - (hasCount ? 1 : 0); end > record.floor)
    breach.notes.push_back({format("it has {}", run.describeWords(record.floor, end))});
  return breach;
}

std::optional<Breach> checkStore(const WatchedRun& run, const Row& row) {
  const ShadowRecord& record = run.shadow.subject();
  const Address target = run.machine.top(1);
  // The two words that STORE takes will be gone.
  if (target >= record.floor && target < run.msp() - 2) return std::nullopt;
  const std::string place = target < run.machine.bottom ? "which is not on the stack at all"
                            : target < record.floor     ? "beneath the record, among another's words"
                            : target < run.msp()        ? "which is one of the two words that STORE itself pops"
                                                        : "above the top of the stack";
  const WordOrigin& address = run.shadow.originOf(run.msp() - 2);
  const WordOrigin& stored = run.shadow.originOf(run.msp() - 1);
  Breach breach{nameOf(ErrorCode::WrongStore), row.line,
                format("STORE writes to address {}, {}; {} owns the words from {} to {}", run.describeValue(target),
                       place, run.nameOf(record), record.floor, run.msp() - 3)};
  if (run.msp() - 2 == record.floor)
    breach.message = format("STORE writes to address {}, {}", run.describeValue(target), place);
  breach.notes.push_back(
      {format("STORE takes a value from the top of the stack, here {}, and its address from beneath that, here {}",
              run.describe(stored), run.describe(address))});
  if (record.hasSetDisplay && target >= run.machine.bottom && address.role == SlotRole::Unknown) {
    breach.notes.push_back(
        {format("that is offset {} from the record's display entry, and the record starts at offset {}",
                std::int64_t{target} - record.base, record.floor - record.base)});
  }
  const WordTest isRoomForValue = [&](const WordOrigin& word, Word) {
    return word.role == SlotRole::Unknown && run.sectionOf(word.madeBy) == Section::Call;
  };
  if (stored.role == SlotRole::Result && target == record.floor - 1 && !run.find(record, isRoomForValue)) {
    breach.notes.push_back({"[call] pushes no word for a function's value, as `function: PUSH UNDEFINED` would"});
  }
  return breach;
}

}  // namespace

std::optional<Breach> checkOwnWords(const WatchedRun& run, const Row& row, const Instruction& instruction) {
  const std::int64_t lowest = run.lowestTakenBy(instruction);
  if (lowest < run.shadow.subject().floor) return explainDeepPop(run, row, run.msp() - lowest);
  return instruction.opcode == Opcode::Store ? checkStore(run, row) : std::nullopt;
}

}  // namespace c488
