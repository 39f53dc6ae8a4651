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
  const RoutineDesign& design = run.design().of(run.routineOf(call).isFunction);
  const auto isSetD = [](const Row& row) { return row.opcode == Opcode::SetD; };
  const std::vector<Row>& rows = design.rows(Part::AfterArguments);
  const auto back = std::find_if(rows.begin(), rows.end(), [](const Row& row) {
    return row.kind == Row::Kind::DefineLabel && row.label == LabelId::Back;
  });
  const bool callerRestores = std::any_of(back, rows.end(), isSetD);
  return !callerRestores && std::ranges::any_of(design.rows(Part::Exit), isSetD) ? Section::Exit : Section::Call;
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
  breach.line = isOwnCopy && (wentElsewhere || copy->isOverwritten) ? copy->line : run.endOf(section);
  breach.notes.push_back(run.noteAt(setting.line, format("this set display[{}] for {}, and nothing has set it back",
                                                         level, run.nameOf(setting.record))));
  if (!isOwnCopy) return;
  breach.notes.push_back(run.noteAt(
      copy->line, wentElsewhere ? format("this puts the saved entry in display[{}] instead", copy->instruction.first)
                                : "this throws the saved entry away"));
}

void noteMissingLoad(const WatchedRun& run, Word taken, Word right, Breach& breach) {
  if (run.machine.memory.contains(taken) && run.machine.memory[taken] == right &&
      isCopyOfEntry(run.shadow.originOf(taken))) {
    breach.notes.push_back({format("{} is the address of {}, and the word there holds {}; fetching it takes a LOAD",
                                   taken, run.describe(run.shadow.originOf(taken)), right)});
  }
}

// A SETD took the wrong word. Was the right one there to be taken?
void blameSetting(const WatchedRun& run, Level level, const ShadowRecord& context, Breach& breach) {
  const DisplaySetting& setting = run.settings[level];
  const ShadowRecord& right = run.recordAt(level, context);
  breach.line = setting.line;
  if (setting.record.stage == ShadowRecord::Stage::Building &&
      run.shadow.top().stage == ShadowRecord::Stage::Building) {
    return breach.notes.push_back(
        {"the arguments are the caller's code, and use the caller's variables; change the display after <arguments>"});
  }
  breach.notes.push_back({format("line {} set it to {}", static_cast<int>(setting.line), run.describe(setting.word))});
  const std::size_t notes = breach.notes.size();
  noteMissingLoad(run, run.machine.display(level), right.base, breach);
  if (breach.notes.size() > notes) return;

  const WordTest holdsRight = [&](const WordOrigin& word, Word value) {
    return isCopyOfEntry(word) && value == right.base;
  };
  if (traceWantedWord(run, setting.record, holdsRight, setting.step, breach)) return;
  if (level < context.level && run.find(run.recordAt(level + 1, context), holdsRight)) return;
  const DesignLine maker = setting.word.madeBy;
  if (maker == DesignLine::None ||
      (run.sectionOf(maker) == run.sectionOf(setting.line) && !isCopyOfEntry(setting.word)))
    return;
  if (!upperCase(run.design().codeOf(maker)).starts_with("ADDR")) return;
  moveBlame(run, breach, maker,
            format("this line pushes {}, which later becomes display[{}], but the record of {} is at {}",
                   run.describeValue(run.machine.display(level)), level, run.nameOf(right), right.base));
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
    if (run.settings[level].wasRight) {
      blameMissingRestore(run, level, right.base, breach);
    } else {
      blameSetting(run, level, context, breach);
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
  const bool restores = record.stage >= ShadowRecord::Stage::Running;
  const ShadowRecord& context = restores ? run.shadow.records()[record.caller] : record;
  const bool isNamed = level <= context.level && (restores || level < record.level);
  const WordTest isRight = [&](const WordOrigin& word, Word value) {
    const bool isItsCopy = restores && word.role == SlotRole::SavedDisplay && word.number == level;
    return isItsCopy || (isNamed && isCopyOfEntry(word) && value == run.recordAt(level, context).base);
  };
  traceWantedWord(run, record, isRight, run.machine.registers.steps, breach);
  return breach;
}

}  // namespace c488
