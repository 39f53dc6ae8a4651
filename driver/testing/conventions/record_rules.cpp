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

Breach explainUnsetEntry(const WatchedRun& run, const ShadowRecord& record) {
  const CallFacts& facts = run.factsOf(record);
  Breach breach{
      nameOf(ErrorCode::WrongDisplay), run.endOf(record.isScope ? Section::Scope : Section::Entry),
      format("as the body of {} starts, display[{}] should point at its new record, but nothing has pointed it "
             "there",
             run.nameOf(record), record.level)};
  if (facts.pointedAtBy != DesignLine::None) {
    breach.line = facts.pointedAtBy;
    breach.notes.push_back({format("this line sets display[{}] instead; {} is at level {}, whoever calls it",
                                   facts.levelPointed, run.nameOf(record), record.level)});
  }
  breach.notes.push_back({format("the body finds its own variables through display[{}]", record.level)});
  return breach;
}

// If the parameters and the locals are all out by the same distance, the formulas agree, and it is the display entry
// that is out. The sample call has some of each, which the program at hand may not.
std::optional<Word> commonShift(const WatchedRun& run, const ShadowRecord& record) {
  constexpr Word parameters = 2;
  const bool isFunction = run.routineOf(record).isFunction;
  const Word count = std::max(run.routineOf(record).parameters, parameters);
  const RecordLayout* layout = run.layouts.of(isFunction, count);
  const std::optional<Word> firstLocal = layout != nullptr ? layout->offsetOf(SlotRole::Local) : std::nullopt;
  if (!firstLocal) return std::nullopt;
  const RoutineDesign& design = run.design().of(isFunction);
  std::set<std::int64_t> shifts{*firstLocal - design.local.at(count, 1)};
  for (Word index = 0; index < std::ssize(layout->words); ++index) {
    const WordOrigin& word = layout->words[index];
    if (word.role == SlotRole::Parameter)
      shifts.insert(layout->bottom + index - design.parameter.at(count, word.number));
  }
  return shifts.size() == 1 && *shifts.begin() != 0 ? std::optional(static_cast<Word>(*shifts.begin())) : std::nullopt;
}

void blameEntryIfShifted(const WatchedRun& run, const ShadowRecord& record, Breach& breach) {
  const std::optional<Word> shift = commonShift(run, record);
  if (!shift) return;
  moveBlame(
      run, breach, run.settings[record.level].line,
      format("this points display[{}] {} too {} for [record]: every parameter and local of {} is out by that much",
             record.level, counted(std::abs(*shift), "word"), *shift > 0 ? "low" : "high", run.nameOf(record)));
}

std::optional<Breach> checkParameter(const WatchedRun& run, const ShadowRecord& record, const VariableInfo& parameter,
                                     Word number) {
  const std::int64_t address = std::int64_t{record.base} + parameter.offset;
  const Word given = run.factsOf(record).arguments[number - 1];
  if (address >= record.floor && address < run.msp() && run.machine.memory[static_cast<Address>(address)] == given)
    return std::nullopt;
  Breach breach{nameOf(ErrorCode::WrongParameter), run.design().of(run.routineOf(record).isFunction).parameter.line,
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
    blameEntryIfShifted(run, record, breach);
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
  return word.role == SlotRole::Unknown || word.role == SlotRole::Padding || highest == address;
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
    if (!record.isScope) blameEntryIfShifted(run, record, breach);
    return;
  }
  const std::vector<Row>& rows =
      run.design().of(run.routineOf(record).isFunction).rows(record.isScope ? Part::BeforeBody : Part::Entry);
  const auto maker = std::ranges::find(rows, SlotRole::Local, &Row::role);
  const Loss* loss = run.latestLoss(
      [&](const WordOrigin& word, Word) { return word.role == SlotRole::Local && word.owner == record.serial; });
  breach.line = loss != nullptr ? loss->line : maker != rows.end() ? maker->line : run.endOf(section);
  breach.notes.push_back({format("{} has {} of locals, but [{}] leaves {} for them; `<locals>` makes all m",
                                 run.nameOf(record), counted(needed, "word"), nameOf(section), made)});
}

std::optional<Breach> checkLocals(const WatchedRun& run, const ShadowRecord& record) {
  const ProgramMap& map = run.program.map;
  const DesignLine rule =
      record.isScope ? run.settings[record.level].line : run.design().of(run.routineOf(record).isFunction).local.line;
  // Sibling scopes share words on purpose, so only the variables of one scope must keep apart.
  std::map<std::pair<ScopeId, std::int64_t>, std::string> users;
  for (const VariableInfo& variable : map.variables) {
    const ScopeInfo& scope = map.scopes[variable.scope];
    const bool isInRecord = record.isScope ? variable.scope == record.scope
                                           : scope.routine == record.routine && scope.level == record.level;
    for (Word index = 0; isInRecord && !variable.isParameter && index < variable.dimensions.words(); ++index) {
      const std::int64_t address = std::int64_t{record.base} + variable.offset + index;
      const auto [user, isFirst] = users.try_emplace({variable.scope, address}, variable.nameOfWord(index));
      const bool isFree =
          address >= record.floor && address < run.msp() && !isInUse(run, record, static_cast<Address>(address));
      if (isFree && isFirst) continue;
      Breach breach{nameOf(ErrorCode::WrongLocal), rule,
                    format("the body of {} keeps its local `{}` at offset {} from display[{}], but that word {}",
                           run.nameOf(record), variable.nameOfWord(index), variable.offset + index, record.level,
                           isFree ? format("is `{}` too", user->second) : describePlace(run, record, address))};
      if (!isFree) blameForLocal(run, record, breach);
      return breach;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Breach> checkRecord(const WatchedRun& run, const ShadowRecord& record) {
  if (!record.hasSetDisplay) return explainUnsetEntry(run, record);
  Word number = 0;
  for (const VariableInfo& variable : run.program.map.variables) {
    if (variable.scope != record.scope || !variable.isParameter) continue;
    if (std::optional<Breach> breach = checkParameter(run, record, variable, ++number)) return breach;
  }
  return checkLocals(run, record);
}

}  // namespace c488
