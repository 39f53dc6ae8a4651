#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

// wrong-display: each display entry that the running code can name points at the right record.

namespace c488 {
namespace {

bool isCopyOfEntry(const WordOrigin& word) {
  return word.role == SlotRole::SavedDisplay || word.role == SlotRole::StaticLink || word.role == SlotRole::DynamicLink;
}

std::string describeEntry(const WatchedRun& run, Word value, const ShadowRecord& right) {
  if (value == emptyDisplayEntry(run.machine.shape.word)) return "is empty";
  const std::span<const ShadowRecord> records = run.shadow.records();
  for (auto record = records.rbegin(); record != records.rend(); ++record) {
    if (record->base != value || !record->hasSetDisplay) continue;
    const bool isTwin = record->scope == right.scope;
    const std::string_view state = record->stage == ShadowRecord::Stage::Building   ? "the unfinished"
                                   : record->stage == ShadowRecord::Stage::Returned ? "the old"
                                   : isTwin                                         ? "another"
                                                                                    : "the";
    return format("points at {} record of {}, at address {}", state, run.nameOf(*record), value);
  }
  return format("points at address {}, {}", value,
                value >= run.msp() ? "above the top of the stack" : "which starts no record");
}

/// The section in which this design sets display entries back, after a call.
Section restoringSection(const WatchedRun& run, const ShadowRecord& call) {
  const auto hasSetD = [](std::span<const Row> rows) {
    return std::ranges::count(rows, Opcode::SetD, &Row::opcode) > 0;
  };
  return !hasSetD(run.rowsAfterBack(call)) && hasSetD(run.designOf(call).rows(Part::Exit)) ? Section::Exit
                                                                                           : Section::Call;
}

// The entry was right for the code that ran last, and nothing has changed it since.
void blameMissingRestore(const WatchedRun& run, Level level, Word right, Breach& breach) {
  const DisplaySetting& setting = run.settings[level];
  const Loss* copy =
      run.latestLoss([&](const WordOrigin& word, Word value) { return isCopyOfEntry(word) && value == right; });
  if (copy != nullptr && copy->step <= setting.step) copy = nullptr;
  const bool wentElsewhere = copy != nullptr && copy->instruction.opcode == Opcode::SetD;
  const bool isOwnCopy = copy != nullptr && copy->word.role == SlotRole::SavedDisplay && copy->word.number == level;
  const Section section = setting.record.isScope ? Section::Scope
                          : isOwnCopy            ? run.sectionOf(copy->line)
                                                 : restoringSection(run, setting.record);
  if (isOwnCopy && (wentElsewhere || copy->isOverwritten())) {
    breach.line = copy->line;
  } else {
    blameEndOf(run, section, format("set display[{}] back", level), breach);
  }
  breach.notes.push_back(
      run.noteAt(setting.line, format("this is what set display[{}], for {}", level, run.nameOf(setting.record))));
  if (!isOwnCopy) return;
  breach.notes.push_back(run.noteAt(
      copy->line, wentElsewhere ? format("this puts the saved entry in display[{}] instead", copy->instruction.first)
                                : "this throws the saved entry away"));
}

/// Whether this is the word that the record keeps in order to set display[level].
bool isMeantFor(const WordOrigin& word, Level level, const WatchedRun& run, const ShadowRecord& record) {
  if (word.role == SlotRole::SavedDisplay) return word.number == level && !record.isOpening();
  if (word.role == SlotRole::StaticLink) return level == record.level - 1 && record.isOpening();
  return word.role == SlotRole::DynamicLink && level == run.shadow.records()[record.caller].level &&
         !record.isOpening();
}

/// `ADDR k 2` and then `SETD k-1`: the entry is given the address of the link, and not the link.
bool lacksLoad(const WatchedRun& run, const DisplaySetting& setting, Word taken, Word right) {
  const WordOrigin& word = setting.word;
  const bool isFreshAddress = run.comesFromAddr(word) && word.placedBy == word.madeBy &&
                              run.sectionOf(word.madeBy) == run.sectionOf(setting.line);
  return isFreshAddress && run.machine.memory.contains(taken) && isCopyOfEntry(run.shadow.originOf(taken)) &&
         run.machine.memory[taken] == right;
}

/// `ADDR C 0` where `ADDR L-1 0` was needed: the word was kept for this SETD, but was the wrong one to keep.
bool wasSavedWrongly(const WatchedRun& run, const DisplaySetting& setting) {
  const WordOrigin& word = setting.word;
  const bool isOwnEntry = word.role == SlotRole::SavedDisplay && word.number == setting.record.level;
  if (!run.comesFromAddr(word) || (isOwnEntry && !setting.record.isOpening())) return false;
  return isCopyOfEntry(word) || run.sectionOf(word.madeBy) != run.sectionOf(setting.line);
}

// A SETD took the wrong word, which held `taken`. If the right one was there to be taken, the SETD is to blame, and
// otherwise the line that should have saved it.
void blameSetting(const WatchedRun& run, Level level, const DisplaySetting& setting, Word taken,
                  const ShadowRecord& context, Breach& breach) {
  breach.line = setting.line;
  if (level <= context.level && lacksLoad(run, setting, taken, run.recordAt(level, context).base)) {
    return breach.notes.push_back(
        {format("{} is the address of {}, and the word there holds {}; fetching it takes a LOAD", taken,
                run.describe(run.shadow.originOf(taken)), run.machine.memory[taken])});
  }
  const WordTest isMeant = [&](const WordOrigin& word, Word) { return isMeantFor(word, level, run, setting.record); };
  if (traceWantedWord(run, setting.record, isMeant, setting.step, breach)) return;
  const WordTest isLink = [](const WordOrigin& word, Word) { return word.role == SlotRole::StaticLink; };
  const bool hasLinkToFollow = level < context.level && run.find(run.recordAt(level + 1, context), isLink);
  if (hasLinkToFollow || !wasSavedWrongly(run, setting)) return;
  moveBlame(run, breach, setting.word.madeBy,
            format("the word that this line pushes is later put in display[{0}], but it is not what display[{0}] must "
                   "hold then",
                   level));
}

}  // namespace

std::optional<Breach> checkDisplay(const WatchedRun& run, const ShadowRecord& context, const std::string& moment) {
  // From the innermost level out, since a wrong link spoils every entry beneath it.
  for (Level level = context.level; level >= 0; --level) {
    const ShadowRecord& right = run.recordAt(level, context);
    const Word value = run.machine.display(level);
    if (value == right.base) continue;
    Breach breach{nameOf(ErrorCode::WrongDisplay), DesignLine::None,
                  format("{}, display[{}] should point at the record of {}, at address {}, but it {}", moment, level,
                         run.nameOf(right), right.base, describeEntry(run, value, right))};
    const DisplaySetting& setting = run.settings[level];
    if (setting.wasRight) {
      blameMissingRestore(run, level, right.base, breach);
    } else if (run.shadow.top().stage == ShadowRecord::Stage::Building) {
      breach.line = setting.line;
      breach.notes.push_back(
          {"the arguments are the caller's code, and use the caller's variables; change the display "
           "after <arguments>"});
    } else {
      breach.notes.push_back(
          {format("line {} set it to {}", static_cast<int>(setting.line), run.describe(setting.word))});
      blameSetting(run, level, setting, value, context, breach);
    }
    breach.notes.push_back({format("code at level {} finds the variables of {} through display[{}]", context.level,
                                   run.nameOf(right), level)});
    return breach;
  }
  return std::nullopt;
}

Breach explainBadSetD(const WatchedRun& run, const Row& row, Level level) {
  Breach breach{nameOf(ErrorCode::WrongDisplay), row.line, run.machine.fault->message};
  if (level < 0 || level >= run.machine.shape.display) return breach;
  const ShadowRecord& record = run.shadow.subject();
  const Word taken = run.machine.top();
  breach.message = format("`SETD {}` needs the address of a record, but the top of the stack is {}, which holds {}",
                          level, run.describe(run.shadow.originOf(run.msp() - 1)), run.describeValue(taken));
  const ShadowRecord& context = !record.isOpening() ? run.shadow.records()[record.caller] : record;
  const DisplaySetting setting{row.line, run.shadow.originOf(run.msp() - 1), record, run.machine.registers.steps};
  blameSetting(run, level, setting, taken, context, breach);
  return breach;
}

}  // namespace c488
