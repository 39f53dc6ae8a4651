#include <set>

#include "driver/testing/conventions/rules.h"
#include "machine/text/format.h"

// wrong-parameter and wrong-local: a body finds its variables where `[record]` says that they are.

namespace c488 {
namespace {

std::string describePlace(const WatchedRun& run, const ShadowRecord& record, std::int64_t address) {
  if (address >= run.msp()) return "is above the top of the stack";
  if (address < record.floor)
    return "is beneath the record, among the words of " + run.nameOf(run.shadow.records()[record.caller]);
  return "holds " + run.describe(run.shadow.originOf(static_cast<Address>(address)));
}

std::span<const Row> rowsBeforeBody(const WatchedRun& run, const ShadowRecord& record) {
  return run.designOf(record).rows(record.isScope ? Part::BeforeBody : Part::Entry);
}

DesignLine lineBeforeBody(const WatchedRun& run, const ShadowRecord& record) {
  const std::span<const Row> rows = rowsBeforeBody(run, record);
  if (!record.isScope) return run.endOf(Section::Entry);
  return rows.empty() ? run.design().section(Section::Scope).heading : rows.back().line;
}

/// The variables that lie in the record: its own scope's, and those of the inner scopes that share it.
std::vector<const VariableInfo*> variablesIn(const WatchedRun& run, const ShadowRecord& record) {
  std::vector<const VariableInfo*> variables;
  for (const VariableInfo& variable : run.program.map.variables) {
    const ScopeInfo& scope = run.program.map.scopes[variable.scope];
    if (record.isScope ? variable.scope == record.scope
                       : scope.routine == record.routine && scope.level == record.level)
      variables.push_back(&variable);
  }
  return variables;
}

Breach explainUnsetEntry(const WatchedRun& run, const ShadowRecord& record) {
  const CallFacts& facts = run.factsOf(record);
  const DisplaySetting& setting = run.settings[record.level];
  Breach breach{nameOf(ErrorCode::WrongDisplay), DesignLine::None,
                format("as {} starts, display[{}] should point at its new record, but nothing has pointed it there",
                       run.nameOf(record), record.level)};
  if (setting.record.id == record.id) {
    breach.line = setting.line;
    breach.notes.push_back({format("this line set it to {}", run.describe(setting.word))});
  } else if (facts.pointedAtBy != DesignLine::None) {
    breach.line = facts.pointedAtBy;
    breach.notes.push_back({format("this line sets display[{}] instead, but {} is at level {}", facts.levelPointed,
                                   run.nameOf(record), record.level)});
  } else {
    // An address that was worked out and never used shows where the SETD was meant to be.
    const std::optional<Address> unused = run.find(record, [&](const WordOrigin& word, Word value) {
      return word.role == SlotRole::Unknown && value >= record.floor && value <= run.msp();
    });
    const bool isCallersJob = unused && run.sectionOf(run.shadow.originOf(*unused).madeBy) == Section::Call;
    breach.line = isCallersJob ? run.program.map.rowAt(record.branch)->line : lineBeforeBody(run, record);
    breach.notes.push_back(
        {format("{}, and no SETD has set display[{}] to the new record",
                isCallersJob ? "this line goes to the routine" : "the body starts after this line", record.level)});
  }
  breach.notes.push_back({format("the body finds its own variables through display[{}]", record.level)});
  return breach;
}

// If the parameters and the locals are all out by the same distance, the formulas agree, and it is the display entry
// that is out. The sample call has some of each, which the program at hand may not.
bool isAllShifted(const WatchedRun& run, const ShadowRecord& record) {
  constexpr Word parameters = RecordLayout::sampleLocals + 1;
  const bool isFunction = run.routineOf(record).isFunction;
  const RecordLayout* layout = run.layouts.of(isFunction, parameters);
  const std::optional<Word> firstLocal = layout != nullptr ? layout->offsetOf(SlotRole::Local) : std::nullopt;
  if (!firstLocal) return false;
  const RoutineDesign& design = run.design().of(isFunction);
  std::set<std::int64_t> shifts{*firstLocal - design.local.at(parameters, 1)};
  for (Word index = 0; index < std::ssize(layout->words); ++index) {
    const WordOrigin& word = layout->words[index];
    if (word.role == SlotRole::Parameter)
      shifts.insert(layout->bottom + index - design.parameter.at(parameters, word.number));
  }
  return shifts.size() == 1 && *shifts.begin() != 0;
}

/// A word lies `shift` above where `[record]` says. That formula is to blame, unless the display entry is.
void blameFormulaOrEntry(const WatchedRun& run, const ShadowRecord& record, std::int64_t shift, Breach& breach) {
  const DisplaySetting& setting = run.settings[record.level];
  if (setting.word.role != SlotRole::Unknown) {
    moveBlame(run, breach, setting.line,
              format("this sets display[{}] to {}, and not to the new record of {}", record.level,
                     run.describe(setting.word), run.nameOf(record)));
  } else if (shift != 0 && isAllShifted(run, record)) {
    moveBlame(run, breach, setting.line,
              format("this points display[{}] {} too {} for [record], so the parameters and locals of {} are all out",
                     record.level, counted(std::abs(shift), "word"), shift > 0 ? "low" : "high", run.nameOf(record)));
  } else {
    breach.notes.push_back(
        {"[record] and the code that builds the record disagree; change the one that is not as you meant"});
  }
}

std::optional<Breach> checkParameter(const WatchedRun& run, const ShadowRecord& record, const VariableInfo& parameter,
                                     Word number) {
  const std::int64_t address = std::int64_t{record.base} + parameter.offset;
  const Word given = run.factsOf(record).arguments[number - 1];
  if (address >= record.floor && address < run.msp() && run.machine.memory[static_cast<Address>(address)] == given)
    return std::nullopt;
  Breach breach{nameOf(ErrorCode::WrongParameter), run.designOf(record).parameter.line,
                format("the body of {} looks for parameter {}, `{}`, at offset {} from display[{}], but that word {}",
                       run.nameOf(record), number, parameter.name, parameter.offset, record.level,
                       describePlace(run, record, address))};
  const WordTest isArgument = [&](const WordOrigin& word, Word) {
    return word.role == SlotRole::Parameter && word.number == number;
  };
  if (const std::optional<Address> found = run.find(record, isArgument)) {
    breach.notes.push_back(
        {format("argument {}, which is {}, lies at offset {}", number, given, *found - record.base)});
    const DesignLine mover = run.shadow.originOf(*found).placedBy;
    blameFormulaOrEntry(run, record, *found - address, breach);
    if (mover != DesignLine::None) breach.notes.push_back(run.noteAt(mover, "this moved it there"));
  } else {
    traceWantedWord(run, record, isArgument, run.machine.registers.steps, breach);
  }
  return breach;
}

/// A design may move a word, and leave its old place to a local.
bool isInUse(const WatchedRun& run, const ShadowRecord& record, Address address) {
  if (!run.shadow.isTaken(address, record)) return false;
  const WordOrigin& word = run.shadow.originOf(address);
  const std::optional<Address> highest = run.find(record, [&](const WordOrigin& other, Word) {
    return other.role == word.role && other.madeBy == word.madeBy && other.number == word.number;
  });
  return word.role == SlotRole::Unknown || highest == address;
}

void blameForLocal(const WatchedRun& run, const ShadowRecord& record, Breach& breach) {
  const Section section = record.isScope ? Section::Scope : Section::Entry;
  const Word needed = run.program.map.scopes[record.scope].words;
  Word made = 0;
  std::optional<Address> lowest;
  for (Address address = run.msp() - 1; address >= record.floor; --address) {
    if (isInUse(run, record, address)) continue;
    ++made;
    lowest = address;
  }
  if (made >= needed) {
    const std::optional<Address> any =
        run.find(record, [](const WordOrigin& word, Word) { return word.role == SlotRole::Local; });
    while (any && run.shadow.originOf(*lowest).role != SlotRole::Local) ++*lowest;
    breach.notes.push_back(
        {format("the words that [{}] made for the locals start at offset {}", nameOf(section), *lowest - record.base)});
    if (record.isScope) return breach.notes.push_back({"a scope's locals start at offset 0"});
    const RoutineInfo& routine = run.routineOf(record);
    const std::int64_t first = record.base + run.design().of(routine.isFunction).local.at(routine.parameters, 1);
    blameFormulaOrEntry(run, record, *lowest - first, breach);
    return;
  }
  const std::span<const Row> rows = rowsBeforeBody(run, record);
  const auto maker = std::ranges::find(rows, SlotRole::Local, &Row::role);
  const Loss* loss = run.latestLoss(
      [&](const WordOrigin& word, Word) { return word.role == SlotRole::Local && word.owner == record.id; });
  breach.line = loss != nullptr ? loss->line : maker != rows.end() ? maker->line : lineBeforeBody(run, record);
  breach.notes.push_back({format("{} has {} of locals, but [{}] leaves {} for them; `<locals>` makes all m",
                                 run.nameOf(record), counted(needed, "word"), nameOf(section), made)});
}

std::optional<Breach> checkLocals(const WatchedRun& run, const ShadowRecord& record) {
  const DesignLine rule = record.isScope ? run.settings[record.level].line : run.designOf(record).local.line;
  // Sibling scopes share words on purpose, so only the variables of one scope must keep apart.
  std::map<std::pair<ScopeId, std::int64_t>, const VariableInfo*> users;
  for (const VariableInfo* each : variablesIn(run, record)) {
    const VariableInfo& variable = *each;
    for (Word index = 0; !variable.isParameter && index < variable.dimensions.words(); ++index) {
      const std::int64_t address = std::int64_t{record.base} + variable.offset + index;
      const auto [user, isFirst] = users.try_emplace({variable.scope, address}, &variable);
      const bool isFree =
          address >= record.floor && address < run.msp() && !isInUse(run, record, static_cast<Address>(address));
      if (isFree && isFirst) continue;
      Breach breach{
          nameOf(ErrorCode::WrongLocal), rule,
          format("the body of {} keeps its local `{}` at offset {} from display[{}], but that word {}",
                 run.nameOf(record), variable.nameOfWord(index), variable.offset + index, record.level,
                 isFree ? format("belongs to `{}` too", user->second->name) : describePlace(run, record, address))};
      if (!isFree) blameForLocal(run, record, breach);
      return breach;
    }
  }
  return std::nullopt;
}

std::optional<Breach> checkParameters(const WatchedRun& run, const ShadowRecord& record) {
  Word number = 0;
  for (const VariableInfo* variable : variablesIn(run, record)) {
    if (!variable->isParameter) continue;
    if (std::optional<Breach> breach = checkParameter(run, record, *variable, ++number)) return breach;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Breach> checkRecord(const WatchedRun& run, const ShadowRecord& record) {
  if (!record.hasSetDisplay) return explainUnsetEntry(run, record);
  const std::optional<Breach> breach = checkParameters(run, record);
  return breach ? breach : checkLocals(run, record);
}

bool hasPresetLocal(const WatchedRun& run, const ShadowRecord& record) {
  return std::ranges::any_of(variablesIn(run, record), [&](const VariableInfo* variable) {
    return !variable->isParameter &&
           run.machine.memory[record.base + variable->offset] != undefinedWord(run.machine.shape.word);
  });
}

std::optional<Breach> checkVariablesKept(const WatchedRun& run, const Row& row, const Instruction& instruction) {
  const std::int64_t lowestTaken = run.lowestTakenBy(instruction);
  for (const ShadowRecord& record : run.shadow.records().subspan(run.shadow.top().call)) {
    for (const VariableInfo* variable : variablesIn(run, record)) {
      const Address first = record.base + variable->offset;
      const std::int64_t end = first + (variable->isReference ? 1 : variable->dimensions.words());
      const bool isStoredOver =
          instruction.opcode == Opcode::Store && run.machine.top(1) >= first && run.machine.top(1) < end;
      if (!isStoredOver && lowestTaken >= end) continue;
      return Breach{nameOf(variable->isParameter ? ErrorCode::WrongParameter : ErrorCode::WrongLocal), row.line,
                    format("this line {} `{}` before <value>, which may still need it",
                           isStoredOver ? "stores over" : "pops", variable->name)};
    }
  }
  return std::nullopt;
}

std::optional<Breach> checkRecordSoFar(const WatchedRun& run, const ShadowRecord& record) {
  const std::vector<Row>& rows = run.designOf(record).rows(Part::Entry);
  const bool setsOwnEntry = std::ranges::any_of(rows, [](const Row& row) {
    return row.opcode == Opcode::SetD && row.operands[0] == Formula::of(Quantity::Level);
  });
  if (setsOwnEntry) return std::nullopt;
  if (!record.hasSetDisplay) return explainUnsetEntry(run, record);
  // The sample call fails as this one has, so only the parameters can show that the display entry is out.
  std::optional<Breach> breach = checkParameters(run, record);
  if (!breach || run.sectionOf(breach->line) != Section::Record) return std::nullopt;
  moveBlame(run, *breach, run.settings[record.level].line,
            format("this points display[{}] at a place from which neither [entry] nor the body finds what it looks for",
                   record.level));
  return breach;
}

}  // namespace c488
