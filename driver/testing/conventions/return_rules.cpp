#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

// wrong-return, wrong-result and wrong-height: a call comes back, and leaves the stack as it should.

namespace c488 {
namespace {

bool isValue(const WordOrigin& word, Word /*value*/) { return word.role == SlotRole::Result; }

/// The section that should have popped the words from `first` up to `end`.
Section sectionToPop(const WatchedRun& run, const ShadowRecord& record, Address first, Address end) {
  if (record.isScope) return Section::Scope;
  const bool callerTidies = run.rowsAfterBack(record).front().line != run.endOf(Section::Call);
  for (Address address = first; address < end; ++address) {
    const WordOrigin& word = run.shadow.originOf(address);
    // Only the routine knows what it made for itself. The arguments are its job too, if the caller does nothing.
    if (word.role == SlotRole::Parameter
            ? !callerTidies
            : word.madeBy != DesignLine::None && run.sectionOf(word.madeBy) != Section::Call)
      return Section::Exit;
  }
  return Section::Call;
}

Breach explainExcess(const WatchedRun& run, const ShadowRecord& record, Address first, Address end) {
  const Section section = sectionToPop(run, record, first, end);
  const bool hasValue = !record.isScope && run.routineOf(record).isFunction;
  Breach breach{
      nameOf(ErrorCode::WrongHeight), run.endOf(section),
      format("{} should leave the stack as it found it{}, but it leaves {} behind: {}", run.nameOfWork(record),
             hasValue ? ", plus its value" : "", counted(end - first, "word"), run.describeWords(first, end))};
  if (!blameForExcess(run, record, end - first, breach))
    blameEndOf(run, section, end - first == 1 ? "popped it" : "popped them", breach);
  return breach;
}

Breach explainLostValue(const WatchedRun& run, const ShadowRecord& record) {
  const CallFacts& facts = run.factsOf(record);
  const bool hasWords = run.msp() > record.floor;
  const WordOrigin& top = run.shadow.originOf(run.msp() - 1);
  Breach breach{nameOf(ErrorCode::WrongResult), run.endOf(Section::Call),
                format("after the call of {}, its value, {}, should be on top of the stack, but {}", run.nameOf(record),
                       record.value, hasWords ? "the top is " + run.describe(top) : "the call has left nothing there")};
  const Loss* loss = run.latestLoss(
      [&](const WordOrigin& word, Word value) { return isValue(word, value) && word.owner == record.id; });
  const bool isSlotUntouched = hasWords && top.role == SlotRole::Unknown && top.madeBy != DesignLine::None &&
                               run.sectionOf(top.madeBy) == Section::Call;
  const SlotRole replaced = facts.replacedByValue.role;
  if (const std::optional<Address> address = run.find(record, isValue)) {
    breach.line = isSlotUntouched && facts.valueStoredBy != DesignLine::None
                      ? facts.valueStoredBy
                      : run.endOf(sectionToPop(run, record, *address + 1, run.msp()));
    breach.notes.push_back(
        {format("the value is at address {}, under {}", *address, run.describeWords(*address + 1, run.msp()))});
  } else if (facts.valueStoredBy == DesignLine::None && isSlotUntouched) {
    blameEndOf(run, Section::Result, "stored the value in that word", breach);
  } else if (facts.valueStoredBy == DesignLine::None && hasWords && top.madeBy != DesignLine::None &&
             run.sectionOf(top.madeBy) == Section::Result) {
    blameEndOf(run, Section::Result, "stored the value: it has stored that word in its place", breach);
  } else if (facts.valueStoredBy != DesignLine::None &&
             (isSlotUntouched || replaced == SlotRole::Parameter || replaced == SlotRole::Local)) {
    breach.line = facts.valueStoredBy;
    breach.notes.push_back(
        {format("this line stored the value at offset {} from display[{}], over {}", facts.valueStoredAt - record.base,
                record.level, run.describe(facts.replacedByValue))});
  } else if (loss != nullptr) {
    breach.line = loss->line;
    breach.notes.push_back(
        {loss->isOverwritten() ? "this line stored over the value" : "this line took the value off the stack"});
  }
  return breach;
}

}  // namespace

std::optional<Breach> checkStackAfter(const WatchedRun& run, const ShadowRecord& record) {
  const Address msp = run.msp();
  if (record.isScope || !run.routineOf(record).isFunction)
    return msp == record.floor ? std::nullopt : std::optional(explainExcess(run, record, record.floor, msp));
  const auto holdsValue = [&](Address address) {
    return address >= record.floor && address < msp && run.machine.memory[address] == record.value;
  };
  if (msp == record.floor + 1 && holdsValue(record.floor)) return std::nullopt;
  if (holdsValue(record.floor) && isValue(run.shadow.originOf(record.floor), 0))
    return explainExcess(run, record, record.floor + 1, msp);
  if (holdsValue(msp - 1)) return explainExcess(run, record, record.floor, msp - 1);
  return explainLostValue(run, record);
}

std::optional<Breach> checkReturn(const WatchedRun& run, const Row& row) {
  const ShadowRecord& record = run.shadow.top();
  const Passage& exit = *run.shadow.passage();
  const Address back = run.shadow.passageAt(record.callPassage).back;
  const Word target = run.machine.top();
  const WordOrigin& word = run.shadow.originOf(run.msp() - 1);
  const bool isOwnLabel = target >= exit.begin && target <= exit.end && word.madeBy != DesignLine::None &&
                          run.sectionOf(word.madeBy) == Section::Exit;
  if (target == back || isOwnLabel) return std::nullopt;
  Breach breach{nameOf(ErrorCode::WrongReturn), row.line,
                format("{} should return to `back`, at address {}, but BR finds {} on top of the stack, which holds {}",
                       run.nameOf(record), back, run.describe(word), run.describeValue(target))};
  const WordTest isBack = [&](const WordOrigin& each, Word) { return each.role == SlotRole::ReturnAddress; };
  if (target >= record.floor && target < run.msp() && run.machine.memory[target] == back) {
    breach.notes.push_back({format("{} is where the return address lies; fetching it takes a LOAD", target)});
  } else {
    traceWantedWord(run, record, isBack, run.machine.registers.steps, breach);
  }
  return breach;
}

Breach explainDerailment(const WatchedRun& run, const Derailment& derailment) {
  const ShadowRecord& record = derailment.record;
  const Passage& passage = run.shadow.passageAt(derailment.passage);
  const Section section = sectionOf(passage.part);
  const std::string name = run.nameOf(record);
  const Row* row = derailment.hasBranched ? run.program.map.rowAt(derailment.from) : nullptr;
  const std::string_view code = nameOf(ErrorCode::WrongReturn);
  if (section == Section::Exit && derailment.to == passage.end) {
    return {
        code, run.endOf(section),
        format("[exit] ends here without a branch to the return address, so {} runs on into whatever code follows it",
               name)};
  }
  if (passage.part == Part::AfterArguments && record.stage == ShadowRecord::Stage::Building) {
    return {
        code, row != nullptr ? row->line : run.rowsAfterBack(record).front().line,
        format("the call of {} should branch to `entry`, at address {}, but it {}", name, run.routineOf(record).entry,
               derailment.to == passage.back ? "comes to `back` without having done so"
                                             : format("goes to address {}", derailment.to))};
  }
  return {code, row != nullptr ? row->line : run.endOf(section),
          format("this branches to address {}, and so leaves [{}] {}", derailment.to, nameOf(section),
                 section == Section::Exit
                     ? format("without returning to `back`, at {}", run.shadow.passageAt(record.callPassage).back)
                     : "before its work is done")};
}

}  // namespace c488
