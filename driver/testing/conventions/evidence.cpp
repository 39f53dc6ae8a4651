#include "driver/testing/conventions/evidence.h"

#include "machine/text/format.h"

namespace c488 {
namespace {

void suspect(WatchedRun& run, DesignLine line, std::string message) {
  std::optional<Suspicion>& suspicion = run.calls[run.shadow.subject().id].suspicion;
  if (!suspicion) suspicion = {line, std::move(message)};
}

void noteLoss(WatchedRun& run, Address address, const Row& row, const Instruction& instruction) {
  const WordOrigin& word = run.shadow.originOf(address);
  if (word.role != SlotRole::Unknown)
    run.losses.push_back({word, run.machine.memory[address], row.line, instruction, run.machine.registers.steps});
}

void noteSetD(WatchedRun& run, const Row& row, Level level) {
  const ShadowRecord& record = run.shadow.subject();
  const WordOrigin& top = run.shadow.originOf(run.msp() - 1);
  if (level < 0 || level >= run.machine.shape.display) return;
  // Setting an entry to what it holds changes nothing, and so is to blame for nothing.
  const bool setsOwn = level == record.level && record.isOpening();
  if (setsOwn || run.machine.display(level) != run.machine.top())
    run.settings[level] = {row.line, top, record, run.machine.registers.steps};
  if (run.machine.top() < record.floor || top.role != SlotRole::Unknown) return;
  run.calls[record.id].pointedAtBy = row.line;
  run.calls[record.id].levelPointed = level;
}

void noteSpareWords(WatchedRun& run, const ShadowRecord& record) {
  // A design whose locals are not side by side has words between them on purpose.
  const OffsetRule& rule = run.designOf(record).local;
  if (!record.isScope && rule.at(1, 2) != rule.at(1, 1) + 1) return;
  Word free = 0;
  DesignLine maker = DesignLine::None;
  for (Address address = record.floor; address < run.msp(); ++address) {
    if (run.shadow.isTaken(address, record)) continue;
    ++free;
    maker = run.shadow.originOf(address).madeBy;
  }
  if (maker == DesignLine::None) return;
  run.calls[record.id].spareWords = free - run.program.map.scopes[record.scope].words;
  run.calls[record.id].spareWordsMadeBy = maker;
}

/// Whether `[exit]` has lines for functions alone, as it must if `[result]` leaves it something to deal with.
bool exitExpectsValue(const Convention& design) {
  return std::ranges::any_of(design.functions.rows(Part::Exit), [&](const Row& row) {
    return std::ranges::count(design.procedures.rows(Part::Exit), row.line, &Row::line) == 0;
  });
}

// A caller does not know m, so it can drop the locals only by measuring the stack, with PUSHMT.
void suspectLeftovers(WatchedRun& run, const ShadowRecord& record) {
  if (std::ranges::count(run.rowsAfterBack(record), Opcode::PushMt, &Row::opcode) > 0) return;
  const CallFacts& facts = run.factsOf(record);
  for (Address address = record.floor; address < run.msp(); ++address) {
    const WordOrigin& word = run.shadow.originOf(address);
    const Section section = run.sectionOf(word.madeBy);
    const bool isScratch = word.role == SlotRole::Unknown && (section == Section::Result || section == Section::Exit);
    if (word.role != SlotRole::Local && !isScratch) continue;
    if (facts.growthInResult > 0) {
      suspect(
          run, run.endOf(Section::Result),
          format("[result] leaves {} more on the stack than [exit] takes off", counted(facts.growthInResult, "word")));
    } else if (facts.spareWords > 0) {
      suspect(run, facts.spareWordsMadeBy,
              format("[entry] leaves {} more on the stack than [exit] takes off", counted(facts.spareWords, "word")));
    }
    return suspect(run, run.endOf(section == Section::Result ? section : Section::Exit),
                   format("{} returns with {} still on the stack, which its caller knows nothing of",
                          run.nameOf(record), run.describe(word)));
  }
}

}  // namespace

void noteSuspicions(WatchedRun& run, const Row& row, const Instruction& instruction) {
  run.latestInstructions[row.line] = instruction;
  const ShadowRecord& record = run.shadow.subject();
  if (run.msp() == run.machine.bottom) return;
  const WordOrigin& top = run.shadow.originOf(run.msp() - 1);
  const Word value = run.machine.top();
  if (instruction.opcode == Opcode::PopN && top.role != SlotRole::Unknown) {
    suspect(run, row.line, format("POPN takes its count from the top of the stack, but that is {}", run.describe(top)));
  } else if (instruction.opcode == Opcode::PopN && value < 0 && !record.isOpening()) {
    suspect(run, row.line, format("POPN is given the count {}, so the stack grows instead", value));
  } else if (instruction.opcode == Opcode::Load && value >= run.msp() && run.comesFromAddr(top)) {
    const Level level = run.latestInstructions[top.madeBy].first;
    suspect(run, top.madeBy,
            format("this uses display[{}], which holds {}, so the LOAD after it reads address {}, which is above the "
                   "top of the stack",
                   level, run.describeValue(run.machine.display(level)), value));
  }
}

void noteEffects(WatchedRun& run, const Row& row, const Instruction& instruction) {
  if (instruction.opcode == Opcode::Store) {
    const Address target = run.machine.top(1);
    noteLoss(run, target, row, instruction);
    if (run.shadow.originOf(run.msp() - 1).role != SlotRole::Result) return;
    CallFacts& facts = run.calls[run.shadow.subject().id];
    facts.valueStoredBy = row.line;
    facts.valueStoredAt = target;
    facts.replacedByValue = run.shadow.originOf(target);
  } else if (instruction.opcode != Opcode::Swap) {
    for (auto address = static_cast<Address>(run.lowestTakenBy(instruction)); address < run.msp(); ++address)
      noteLoss(run, address, row, instruction);
    if (instruction.opcode == Opcode::SetD) noteSetD(run, row, instruction.first);
  }
}

void notePassageBegins(WatchedRun& run, const Passage& passage) {
  const ShadowRecord& record = run.shadow.subject();
  CallFacts& facts = run.calls[record.id];
  if (passage.part == Part::BeforeValue) facts.mspBeforeResult = run.msp();
  if (passage.part == Part::Entry) {
    const Address back = run.shadow.passageAt(record.callPassage).back;
    facts.lacksReturnAddress = !run.find(record, [&](const WordOrigin& word, Word value) {
      return word.role == SlotRole::ReturnAddress || (word.role == SlotRole::Unknown && value == back);
    });
  }
  if (passage.part != Part::AfterArguments) return;
  facts.arguments.resize(run.routineOf(record).parameters);
  for (Address address = run.msp() - run.routineOf(record).parameters; address < run.msp(); ++address)
    facts.arguments[run.shadow.originOf(address).number - 1] = run.machine.memory[address];
}

void notePassageEnds(WatchedRun& run, const Passage& passage) {
  const ShadowRecord& record = run.shadow.subject();
  CallFacts& facts = run.calls[record.id];
  if (passage.part == Part::Entry || passage.part == Part::BeforeBody) noteSpareWords(run, record);
  if (passage.part == Part::AfterValue && !exitExpectsValue(run.design()))
    facts.growthInResult = run.msp() - facts.mspBeforeResult;
  if (passage.part == Part::Exit) suspectLeftovers(run, record);
}

}  // namespace c488
